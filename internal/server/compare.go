package server

import "github.com/labstack/echo/v4"

// compareRoutes serves the Compare tab.
func (s *Server) compareRoutes(g *echo.Group) {}
