package server

import "github.com/labstack/echo/v4"

// figureRoutes serves encodings and exports.
func (s *Server) figureRoutes(g *echo.Group) {}
