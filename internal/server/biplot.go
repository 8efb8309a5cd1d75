package server

import "github.com/labstack/echo/v4"

// biplotRoutes serves the arrows.
func (s *Server) biplotRoutes(g *echo.Group) {}
