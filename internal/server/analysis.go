package server

import (
	"context"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/session"
)

// downloadPatience bounds how long a reader that has stalled can hold an analysis's memory.
const downloadPatience = 10 * time.Minute

// analysis is a request about a study under some settings, once it has been admitted.
type analysis struct {
	// Reading gives Engine, Report and Sources.
	*session.Reading
	Record   *session.Record
	Settings engine.Settings
	View     figure.View

	body []byte
}

// analyse makes a handler for a POST whose body is {"settings": …, "view": …}
// and any keys of its own. handle runs with the analysis's memory held, and its
// context ends when the browser leaves or the server stops.
func (s *Server) analyse(handle func(ctx context.Context, c echo.Context, a *analysis) error) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		a := &analysis{Record: grantOf(c).Record}
		if a.body, err = s.readMessage(c.Request().Body); err != nil {
			return err
		}
		var opening session.Opening
		if err := a.Bind(&opening); err != nil {
			return err
		}
		if a.Settings, a.View, err = opening.Decode(); err != nil {
			return badJSON(err)
		}
		ctx, cancel := s.untilStopped(c.Request().Context())
		defer cancel()
		if a.Reading, err = s.library.Open(ctx, a.Record, claimOf(c)); err != nil {
			return err
		}
		c.Response().Before(func() {
			_ = http.NewResponseController(c.Response().Writer).SetWriteDeadline(time.Now().Add(downloadPatience))
		})
		return s.library.Admit(ctx, a.Reading, a.Settings, claimOf(c), func() error { return handle(ctx, c, a) })
	}
}

// Bind reads the handler's own keys from the body.
func (a *analysis) Bind(target any) error { return decodeLoosely(a.body, target) }

// Result returns the finished analysis, which the stream has usually left in the cache.
func (a *analysis) Result(ctx context.Context) (*engine.Result, error) {
	return a.Engine.Run(ctx, a.Settings, engine.Watcher{})
}
