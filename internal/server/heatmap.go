package server

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/engine"
)

// heatmapRoutes serves the heat map and the scree plot, neither of which waits for the map.
func (s *Server) heatmapRoutes(g *echo.Group) {
	g.POST("/structure/heatmap", s.analyse(ofSetup((*engine.Engine).HeatMap)))
	g.POST("/structure/scree", s.analyse(ofSetup((*engine.Engine).Scree)))
}

func ofSetup[T any](compute func(*engine.Engine, context.Context, *engine.Setup) (T, error)) func(context.Context, echo.Context, *analysis) error {
	return func(ctx context.Context, c echo.Context, a *analysis) error {
		setup, err := a.Engine.Setup(ctx, a.Settings)
		if err != nil {
			return err
		}
		answer, err := compute(a.Engine, ctx, setup)
		if err != nil {
			return err
		}
		return c.JSON(http.StatusOK, answer)
	}
}
