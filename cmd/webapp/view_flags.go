package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordiscope/ordiscope/internal/engine"
	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/figure"
	"github.com/ordiscope/ordiscope/internal/figure/chart"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// formatFlag reads the formats that figures are written in.
type formatFlag struct{ names []string }

func (f *formatFlag) register(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.names, "figure-format", nil, "write figures in these `FORMATS` beside SVG: pdf, png")
}

func (f *formatFlag) formats() (formats []figure.Format, err error) {
	for _, name := range f.names {
		format, err := figure.LookupFormat(name)
		if err != nil {
			return nil, err
		}
		formats = append(formats, format)
	}
	return formats, nil
}

// viewFlags reads the figure's look and formats from the command line.
type viewFlags struct {
	formatFlag
	path, facet, time string
	subject           []string
	ellipses, test    bool
}

func (v *viewFlags) register(cmd *cobra.Command) {
	inSection(cmd, "Figure", func(*cobra.Command) {
		flags := cmd.Flags()
		flags.StringVar(&v.path, "view", "", "the figure's look, as a JSON `FILE` that the page's Export dialog saves")
		flags.BoolVar(&v.ellipses, "ellipses", false, "draw every group's ellipse")
		flags.BoolVar(&v.test, "show-test", false, "write R² and p inside the map's panel")
		flags.StringVar(&v.facet, "facet", "", "split the map into a panel for each level of this `COLUMN`, on shared axes")
		flags.StringSliceVar(&v.subject, "subject", nil, "join the samples that share these `COLUMNS` into a path, on the map and in the time chart")
		flags.StringVar(&v.time, "time", "", "the `COLUMN` that orders the samples of a path")
		v.formatFlag.register(cmd)
	})
}

// load returns the view, and the formats that are asked for.
func (v *viewFlags) load() (view figure.View, formats []figure.Format, err error) {
	if formats, err = v.formats(); err != nil {
		return view, nil, err
	}
	if v.path != "" {
		if view, err = readLook[figure.View](v.path, "view", "view"); err != nil {
			return view, nil, err
		}
	}
	if v.ellipses {
		view.Ellipses.Show = "all"
	}
	if len(v.subject) > 0 {
		view.Trajectories.Subject, view.Trajectories.Within = v.subject[0], v.subject[1:]
	}
	view.ShowTest, view.Facet.Column, view.Trajectories.Time = view.ShowTest || v.test, cmp.Or(v.facet, view.Facet.Column), cmp.Or(v.time, view.Trajectories.Time)
	return view, formats, nil
}

// check refuses a column that was typed wrongly. One in a saved view gives only a notice.
func (v *viewFlags) check(r *engine.Result) error {
	flags := append([]string{"facet", "time"}, slices.Repeat([]string{"subject"}, len(v.subject))...)
	for k, name := range append([]string{v.facet, v.time}, v.subject...) {
		if name != "" && r.Metadata.Column(name) == nil {
			return fault.Usage("unknown-column", "The metadata has no column %q%v. It has: %s.", name, notice.Setting(flags[k]), cmp.Or(notice.Names(r.Metadata.Names()), "none"))
		}
	}
	return nil
}

// readLook reads the file that a flag names: a view, or a figure of panels.
func readLook[T interface{ Check() error }](path, what, flag string) (look T, err error) {
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		look, err = figure.Read[T](file, what)
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Input("cannot-open", "It cannot be read: %v. Check the path of the %s%v.", failed.Err, what, notice.Setting(flag))
	}
	return look, fault.InFile(path, err)
}

// chartFlag reads the charts that are asked for.
type chartFlag struct{ names, alpha []string }

func (c *chartFlag) register(cmd *cobra.Command) {
	inSection(cmd, "Figure", func(*cobra.Command) {
		cmd.Flags().StringSliceVar(&c.names, "chart", nil, "also write these `CHARTS`, each as NAME.svg: "+strings.Join(chart.Names(), ", "))
		cmd.Flags().StringSliceVar(&c.alpha, "diversity", nil, "the `MEASURES` of the chart alpha: richness, shannon, simpson, faith (default: all)")
	})
}

// charts also puts their options into the view.
func (c *chartFlag) charts(view *figure.View) (specs []chart.Spec, err error) {
	if c.alpha != nil {
		view.Alpha, c.names = c.alpha, append(c.names, "alpha")
	}
	for k, name := range c.names {
		c.names[k] = strings.TrimSpace(name)
		spec, err := chart.Lookup(c.names[k])
		if err != nil {
			return nil, err
		}
		if !slices.Contains(c.names[:k], spec.Name) {
			specs = append(specs, spec)
		}
	}
	return specs, view.Check()
}
