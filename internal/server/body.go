package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"mime"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/fault"
)

// errBrokenOff blames the sender for a request that could not be read to its end.
var errBrokenOff = fault.Usage("request-broke-off", "The request broke off before its end, and nothing of it was kept. Send it again.")

// bind reads a request's JSON body, and refuses keys that target does not have.
func (s *Server) bind(c echo.Context, target any) error {
	body, err := s.readBody(c, c.Request().Body)
	if err != nil {
		return err
	}
	return decodeStrictly(body, target)
}

// decodeStrictly refuses unknown keys, since a misspelt setting would otherwise take its default unseen.
func decodeStrictly(text []byte, target any) error {
	if len(text) == 0 {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	return badJSON(decoder.Decode(target))
}

func decodeLoosely(text []byte, target any) error {
	if len(text) == 0 {
		return nil
	}
	return badJSON(json.Unmarshal(text, target))
}

func badJSON(err error) error {
	if _, written := fault.As(err); written || err == nil {
		return err
	}
	const advice = "The keys and their types are listed in api/v1/openapi.json."
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fault.Usage("bad-request", "In the request, %q cannot be this %s. %s", wrong.Field, wrong.Value, advice)
	}
	return fault.Usage("bad-request", "The request's JSON cannot be read: %s. %s", strings.TrimPrefix(err.Error(), "json: "), advice)
}

// attach makes the answer a download, with a name that is safe in a header whatever it holds.
func attach(c echo.Context, name, contentType string) {
	header := c.Response().Header()
	header.Set(echo.HeaderContentType, contentType)
	header.Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}
