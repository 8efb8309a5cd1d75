package report

import "io"

// JSONFile returns a file that holds a value as indented JSON.
func JSONFile(name string, value any) File {
	return File{Name: name, Write: func(w io.Writer) error { return writeJSON(w, value) }}
}

// ReadyFile returns a file whose content is already made.
func ReadyFile(name, content string) File {
	return File{Name: name, Write: func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}}
}
