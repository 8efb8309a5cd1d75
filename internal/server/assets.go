package server

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/web"
)

const assetsRoute = "/static/*"

// assetTypes is ours because Windows takes types from its registry, where .js is often text/plain.
var assetTypes = map[string]string{
	".js":    "text/javascript; charset=utf-8",
	".css":   "text/css; charset=utf-8",
	".svg":   "image/svg+xml",
	".woff2": "font/woff2",
}

type asset struct {
	content []byte
	etag    string
}

// assets holds the embedded files by their paths under static/.
type assets map[string]asset

func loadAssets() (assets, error) {
	loaded, static := assets{}, web.Static()
	return loaded, fs.WalkDir(static, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(static, name)
		hash := sha256.Sum256(content)
		loaded[name] = asset{content: content, etag: fmt.Sprintf(`"%x"`, hash[:12])}
		return err
	})
}

func (a assets) serve(c echo.Context) error {
	name := c.Param("*")
	found, ok := a[name]
	if !ok {
		return errNotFound
	}
	header := c.Response().Header()
	header.Set("ETag", found.etag)
	// Modules import one another by plain names, so after an upgrade each must be asked about.
	header.Set(echo.HeaderCacheControl, "no-cache")
	if kind, ok := assetTypes[path.Ext(name)]; ok {
		header.Set(echo.HeaderContentType, kind)
	}
	http.ServeContent(c.Response(), c.Request(), name, time.Time{}, bytes.NewReader(found.content))
	return nil
}
