package server

import "github.com/labstack/echo/v4"

// heatmapRoutes serves the heat map.
func (s *Server) heatmapRoutes(g *echo.Group) {}
