package server

import (
	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/session"
)

// mostViews keeps a record small: it is read for every request.
const mostViews = 200

func (s *Server) saveView(c echo.Context) error {
	var body struct {
		Name string `json:"name"`
		session.Opening
	}
	if err := s.bind(c, &body); err != nil {
		return err
	}
	name, err := session.CheckName(body.Name)
	if err != nil {
		return err
	}
	if _, _, err := decodeOpening(body.Opening); err != nil {
		return err
	}
	return s.change(c, func(r *session.Record) error {
		r.SaveView(name, session.Opening{Settings: orEmptyObject(body.Settings), View: orEmptyObject(body.View)})
		if len(r.Views) > mostViews {
			return fault.Limit("The study has %d saved views, which is the limit. Delete one first.", mostViews)
		}
		return nil
	})
}

func (s *Server) removeView(c echo.Context) error {
	return s.change(c, func(r *session.Record) error { return r.RemoveView(c.Param("view")) })
}
