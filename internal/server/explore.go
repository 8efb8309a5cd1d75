package server

import "github.com/labstack/echo/v4"

// exploreRoutes serves the map's own controls.
func (s *Server) exploreRoutes(g *echo.Group) {}
