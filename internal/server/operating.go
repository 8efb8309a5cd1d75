package server

import (
	_ "embed"
	"net/http"

	"github.com/labstack/echo/v4"
)

//go:embed openapi.json
var openAPIFile []byte

func openAPI(c echo.Context) error { return c.JSONBlob(http.StatusOK, openAPIFile) }

func (s *Server) health(c echo.Context) error {
	if err := s.store.Check(); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, map[string]string{"status": "ok"})
}
