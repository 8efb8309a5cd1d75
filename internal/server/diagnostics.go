package server

import "github.com/labstack/echo/v4"

// diagnosticsRoutes serves the Diagnostics tab.
func (s *Server) diagnosticsRoutes(g *echo.Group) {}
