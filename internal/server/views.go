package server

import (
	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/session"
)

func (s *Server) saveView(c echo.Context) error {
	var body struct {
		Name string `json:"name"`
		session.Opening
	}
	if err := s.bind(c, &body); err != nil {
		return err
	}
	if _, _, err := body.Decode(); err != nil {
		return badJSON(err)
	}
	return s.change(c, func(r *session.Record) error { return r.SaveView(body.Name, body.Opening) })
}

func (s *Server) removeView(c echo.Context) error {
	return s.change(c, func(r *session.Record) error { return r.RemoveView(c.Param("view")) })
}
