package server

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/notice"
	"github.com/ordiscope/ordiscope/internal/session"
	"github.com/ordiscope/ordiscope/web/templates"
)

// problem is an error as the user sees it.
type problem struct {
	status int
	Kind   string `json:"kind" choices:"input,usage,limit,unauthorized,forbidden,not-found,unavailable,internal"`
	File   string `json:"file,omitempty"`
	notice.Message
}

func (p *problem) Error() string { return p.Text }

var (
	errNotFound = &problem{status: http.StatusNotFound, Kind: "not-found",
		Message: notice.New("not-found", "There is nothing at this address. The study may have been deleted, its link revoked, or it may belong to another browser.")}
	errMethod = &problem{status: http.StatusMethodNotAllowed, Kind: "usage",
		Message: notice.New("bad-method", "This address does not take that method. The routes are listed in api/v1/openapi.json.")}
	errStopping = &problem{status: http.StatusServiceUnavailable, Kind: "unavailable",
		Message: notice.New("stopping", "The server is stopping. Try again once it is back.")}
	errInternal = &problem{status: http.StatusInternalServerError, Kind: "internal",
		Message: notice.New("internal", "Ordiscope had an internal error, and the study is safe. Try again, or try other settings; the server's log has the details.")}
)

func forbidden(code, format string, args ...any) *problem {
	return &problem{status: http.StatusForbidden, Kind: "forbidden", Message: notice.New(code, format, args...)}
}

// explain turns any error into one for the user. What was not written for the
// user goes to the log, and only that: the other messages quote users' data.
func (s *Server) explain(err error) *problem {
	if known, ok := errors.AsType[*problem](err); ok {
		return known
	}
	if written, ok := fault.As(err); ok {
		p := &problem{status: http.StatusUnprocessableEntity, Kind: "input", File: written.File, Message: notice.New(written.Message.Code, "%v", written)}
		switch {
		case errors.Is(err, session.ErrDiskFull):
			s.config.Log.Error("the disk is full")
			p.status, p.Kind = http.StatusInsufficientStorage, "limit"
		case written.Kind == fault.OverLimit:
			p.status, p.Kind = http.StatusRequestEntityTooLarge, "limit"
		case written.Kind == fault.BadUsage:
			p.status, p.Kind = http.StatusBadRequest, "usage"
		case written.Kind == fault.OutOfReach:
			p.status, p.Kind = http.StatusServiceUnavailable, "unavailable"
		}
		return p
	}
	switch {
	case errors.Is(err, session.ErrNotFound), errors.Is(err, echo.ErrNotFound):
		return errNotFound
	case errors.Is(err, echo.ErrMethodNotAllowed):
		return errMethod
	case errors.Is(err, context.Canceled):
		return errStopping // or the browser has left, and reads no answer
	}
	s.config.Log.Error("failure", "error", err)
	return errInternal
}

func (s *Server) answerError(err error, c echo.Context) {
	if c.Response().Committed {
		// Half a download must not look like a whole one.
		if c.Request().Context().Err() == nil {
			s.explain(err)
		}
		panic(http.ErrAbortHandler)
	}
	p := s.explain(err)
	c.Response().Header().Del(echo.HeaderContentDisposition)
	c.Response().Header().Del(echo.HeaderContentType)
	switch {
	case !strings.Contains(c.Request().Header.Get(echo.HeaderAccept), echo.MIMETextHTML):
		err = c.JSON(p.status, map[string]*problem{"error": p})
	case p == errNoToken:
		err = render(c, p.status, templates.SignIn(s.page(), ""))
	case p == errWrongToken:
		err = render(c, p.status, templates.SignIn(s.page(), p.Text))
	default:
		err = render(c, p.status, templates.Problem(s.page(), http.StatusText(p.status), p.Text))
	}
	if err != nil {
		s.config.Log.Debug("an error could not be sent", "error", err)
	}
}
