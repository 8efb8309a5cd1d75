package standalone

import (
	"cmp"
	"encoding/base64"
	"html/template"
	"io/fs"
	"path"
	"regexp"
)

// assets turns the web app's files into data addresses, and keeps the first error.
type assets struct {
	fs.FS
	// modules is the import map.
	modules map[string]string
	err     error
}

// modulePrefix makes a module's path a bare name: one at a data address cannot import by a relative path.
const modulePrefix = "ordiscope/"

var (
	importStatement = regexp.MustCompile(`(?m)^((?:import|export|\}) [^"\n]*from ")(\.[^"]+)(")`)
	fileInStyle     = regexp.MustCompile(`(url\(")(\.[^"]+)(")`)
)

var mediaTypes = map[string]string{
	".js": "text/javascript;charset=utf-8", ".css": "text/css;charset=utf-8", ".svg": "image/svg+xml", ".woff2": "font/woff2",
}

// addModule puts a module in the import map, and all that it imports.
func (a *assets) addModule(name string) {
	if _, added := a.modules[modulePrefix+name]; added {
		return
	}
	a.modules[modulePrefix+name] = ""
	source := a.relink(name, importStatement, func(imported string) string {
		a.addModule(imported)
		return modulePrefix + imported
	})
	a.modules[modulePrefix+name] = string(dataAddress(name, source))
}

func (a *assets) stylesheet(name string) template.URL {
	return dataAddress(name, a.relink(name, fileInStyle, func(used string) string { return string(a.address(used)) }))
}

func (a *assets) address(name string) template.URL { return dataAddress(name, a.read(name)) }

// relink reads a file, and replaces the relative paths that are a pattern's second group.
func (a *assets) relink(name string, pattern *regexp.Regexp, replace func(name string) string) string {
	return pattern.ReplaceAllStringFunc(a.read(name), func(match string) string {
		parts := pattern.FindStringSubmatch(match)
		return parts[1] + replace(path.Join(path.Dir(name), parts[2])) + parts[3]
	})
}

func (a *assets) read(name string) string {
	content, err := fs.ReadFile(a, name)
	a.err = cmp.Or(a.err, err)
	return string(content)
}

func dataAddress(name, content string) template.URL {
	return template.URL("data:" + mediaTypes[path.Ext(name)] + ";base64," + base64.StdEncoding.EncodeToString([]byte(content)))
}
