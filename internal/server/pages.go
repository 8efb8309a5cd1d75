package server

import (
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/session"
	"github.com/ordiscope/ordiscope/web/templates"
)

func (s *Server) page() templates.Page {
	return templates.Page{Base: s.prefix() + "/", Version: s.config.Version, Sharing: s.config.Token != ""}
}

func (s *Server) startPage(c echo.Context) error {
	return s.showPage(c, templates.Start(s.page()))
}

func (s *Server) workspacePage(c echo.Context) error {
	study := grantOf(c)
	if study.Damaged {
		return session.ErrDamaged
	}
	return s.showPage(c, templates.Workspace(s.page(), templates.Study{ID: c.Param("id"), Name: study.Name, ReadOnly: study.readOnly}))
}

func (s *Server) showPage(c echo.Context, page templ.Component) error {
	if v := visitorOf(c); v.signedIn && v.secret != "" {
		s.setCookie(c, v.secret)
	}
	return render(c, http.StatusOK, page)
}

func render(c echo.Context, status int, page templ.Component) error {
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMETextHTMLCharsetUTF8)
	c.Response().WriteHeader(status)
	return page.Render(c.Request().Context(), c.Response())
}
