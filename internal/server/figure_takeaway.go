package server

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/ordiscope/ordiscope/internal/bundle"
	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/intake"
	"github.com/ordiscope/ordiscope/internal/limits/headroom"
	"github.com/ordiscope/ordiscope/internal/report"
	"github.com/ordiscope/ordiscope/internal/session"
)

const viewFile = "view.json"

// methodsText answers with the words for a paper, and the command that makes the same figure.
func methodsText(ctx context.Context, c echo.Context, a *analysis) error {
	result, err := a.Result(ctx)
	if err != nil {
		return err
	}
	words, err := figure.Describe(ctx, a.Engine, result, a.View)
	if err != nil {
		return err
	}
	view, err := json.MarshalIndent(a.View, "", "  ")
	if err != nil {
		return err
	}
	answer := struct {
		figure.Words
		Command string `json:"command"`
		View    string `json:"view,omitempty"`
	}{Words: words}
	viewPath := ""
	if string(view) != "{}" {
		viewPath, answer.View = viewFile, string(view)+"\n"
	}
	answer.Command = report.Command(intake.Flags(a.Sources, a.Report), result.Settings, viewPath, "results")
	return c.JSON(http.StatusOK, answer)
}

// runFiles returns what the run command writes for these settings and this view.
func (a *analysis) runFiles(ctx context.Context, formats ...figure.Format) (*engine.Result, []report.File, error) {
	result, err := a.Result(ctx)
	if err != nil {
		return nil, nil, err
	}
	made, err := report.New(ctx, a.Engine, result, a.View, formats...)
	if err != nil {
		return nil, nil, err
	}
	return result, made.Files, nil
}

func resultNames(ctx context.Context, c echo.Context, a *analysis) error {
	result, err := a.Result(ctx)
	if err != nil {
		return err
	}
	names, err := report.Names(ctx, a.Engine, result, a.View)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, names)
}

func resultForSpreadsheet(ctx context.Context, c echo.Context, a *analysis) error {
	file, err := a.resultFile(ctx, c.Param("name"))
	if err != nil {
		return err
	}
	return sendFile(c, file.ForSpreadsheet())
}

func (s *Server) studyBundle(ctx context.Context, c echo.Context, a *analysis) error {
	result, files, err := a.runFiles(ctx, figure.PDF, figure.PNG)
	if err != nil {
		return err
	}
	words, err := figure.Describe(ctx, a.Engine, result, a.View)
	if err != nil {
		return err
	}
	page, err := a.standalone(ctx)
	if err != nil {
		return err
	}
	contents, err := s.bundleContents(ctx, a)
	if err != nil {
		return err
	}
	for k, file := range files {
		files[k] = file.ForSpreadsheet()
		files[k].Name = "results/" + file.Name
	}
	command := report.Command(intake.Flags(bundle.Unpacked(a.Sources), a.Report), result.Settings, viewFile, "rerun")
	panels, more, err := a.bundledPanels(ctx)
	if err != nil {
		return err
	}
	attach(c, "study.ordiscope.zip", "application/zip")
	return bundle.Write(c.Response(), contents, append(append(files, panels...),
		report.JSONFile(viewFile, a.View),
		report.ReadyFile("map.html", page),
		report.ReadyFile("methods.txt", fmt.Sprintf("%s\nFigure caption\n\n%s\n", words.Methods, words.Caption)),
		bundle.ReadMe(contents, append([]string{command}, more...)...),
	))
}

// bundleContents describes the study so that it opens as the request shows it.
func (s *Server) bundleContents(ctx context.Context, a *analysis) (bundle.Contents, error) {
	var opening session.Opening
	err := a.Bind(&opening)
	contents := bundle.Contents{Name: a.Record.Name, Simulated: a.Record.Simulated, PrefersCounts: a.Record.PrefersCounts, Settings: opening.Settings, View: opening.View, Panels: a.Record.Panels}
	for _, source := range a.Sources {
		contents.Files = append(contents.Files, bundle.File{
			Name: source.Name, Options: source.Options, Open: func() (io.ReadCloser, error) { return source.Open() },
		})
	}
	var viewBytes int64
	for _, listed := range a.Record.Views {
		view, failure := s.store.View(a.Record.ID, listed)
		if errors.Is(failure, session.ErrNotFound) {
			continue // it has just been deleted
		} else if failure = cmp.Or(failure, ctx.Err()); failure != nil {
			return contents, failure
		}
		viewBytes += int64(len(view.Settings) + len(view.View))
		contents.Views = append(contents.Views, bundle.NamedView{Name: view.Name, Settings: view.Settings, View: view.View})
	}
	const copies = 8 // the manifest is encoded, and then indented
	headroom.Need(copies * viewBytes)
	return contents, err
}
