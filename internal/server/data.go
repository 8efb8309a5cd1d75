package server

import "github.com/labstack/echo/v4"

// dataRoutes serves the Data tab.
func (s *Server) dataRoutes(g *echo.Group) {}
