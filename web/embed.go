// Package web holds the files that the browser loads, embedded in the binary.
package web

import (
	"embed"
	"io/fs"
)

//go:embed static
var embedded embed.FS

// Static returns the files that are served under static/.
func Static() fs.FS {
	static, err := fs.Sub(embedded, "static")
	if err != nil {
		panic(err) // The folder is embedded at build time.
	}
	return static
}
