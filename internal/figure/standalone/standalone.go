// Package standalone writes a map as one HTML file that needs no server and no
// network. It carries the workspace's own modules, so the two cannot drift apart.
package standalone

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io"

	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/version"
	"github.com/ordiscope/ordiscope/web"
)

//go:embed page.html
var pageTemplate string

const entryModule = "js/export/standalone.js"

var stylesheets = []string{"fonts", "tokens", "base", "controls", "surfaces", "map", "standalone"}

// Page is what the file shows.
type Page struct {
	Title     string
	Simulated bool
	Map       *figure.Interactive
}

// Write writes the page.
func Write(w io.Writer, page Page) error {
	files := &assets{FS: web.Static(), modules: map[string]string{}}
	files.addModule(entryModule)
	var styles []template.URL
	for _, name := range stylesheets {
		styles = append(styles, files.stylesheet("css/"+name+".css"))
	}
	theme, icon := files.address("js/theme-early.js"), files.address("icon.svg")
	if files.err != nil {
		return files.err
	}
	imports, err := json.Marshal(map[string]any{"imports": files.modules})
	if err != nil {
		return err
	}
	digest := sha256.Sum256(imports)
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return layout.Execute(w, map[string]any{
		"Page": page, "Version": version.String(), "Styles": styles, "Theme": theme, "Icon": icon,
		"Entry": template.URL(files.modules[modulePrefix+entryModule]),
		// The import map is made of our own files alone, and is the one inline script that may run.
		"ImportMap": template.HTML(`<script type="importmap">` + string(imports) + `</script>`),
		"Policy": "default-src 'none'; style-src data:; font-src data:; img-src data:; script-src data: 'sha256-" +
			base64.StdEncoding.EncodeToString(digest[:]) + "'",
	})
}
