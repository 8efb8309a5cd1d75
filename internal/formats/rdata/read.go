// Package rdata reads the files that R's saveRDS and save write. They are read
// as data: R is not needed, and nothing in them is run.
package rdata

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/limits"
	"github.com/ordiscope/ordiscope/internal/notice"
)

// Holds is what an item is to a study.
type Holds int

const (
	// Cells is a data frame or a matrix, whose role only its content can tell.
	Cells Holds = iota
	// Table is a feature table, perhaps with its metadata, taxonomy and tree.
	Table
	// Distances is a dist.
	Distances
	// Tree is a phylo.
	Tree
)

// Item is one object of a file.
type Item struct {
	// Name is the variable, or its place in a list: "doubs$fish".
	Name, Format string
	Holds        Holds

	// Text has Cells as TSV, and Factors names the columns that are categories whatever they hold.
	Text    []byte
	Factors []string
	// Read gives the content of anything else.
	Read func(*formats.Reading) (formats.Content, error)
}

// Read returns the objects that a study could use.
func Read(source io.Reader, bounds limits.Limits) ([]Item, error) {
	value, workspace, err := decode(source, bounds)
	if err != nil {
		return nil, err
	}
	c := &collector{limits: bounds, room: bounds.FileBytes, entered: map[*object]bool{}}
	if workspace {
		for k, name := range value.names() {
			c.collect(name, value.element(k), 0)
		}
	} else {
		c.collect("", value, 0)
	}
	if c.err == nil && len(c.items) == 0 {
		return nil, fault.Input("not-data", "It holds no phyloseq, SummarizedExperiment, matrix, data frame, dist or phylo, only: %s. In R, save the table of counts itself, with saveRDS.",
			cmp.Or(notice.Names(c.others), "nothing"))
	}
	return c.items, c.err
}

// bundles are the classes that only hold a study's parts together. Models and plots hold matrices too, which are no data.
var bundles = []string{"list", "ampvis2", "DGEList", "microtable"}

type collector struct {
	limits limits.Limits
	// room is how much more text the items may take.
	room    int64
	items   []Item
	others  []string
	names   formats.Numbering
	entered map[*object]bool
	err     error
}

func (c *collector) collect(name string, o *object, depth int) {
	const deepestList = 4
	if o == nil || c.err != nil {
		return
	}
	class := "value"
	if classes := o.slot("class").plainStrings(); len(classes) > 0 {
		class = formats.Shorten(classes[0])
	}
	item := Item{Holds: Table}
	switch {
	case o.slot("otu_table") != nil || o.slot("taxa_are_rows") != nil:
		item.Format, item.Read = "phyloseq", o.readPhyloseq
	case o.slot("assays") != nil && o.slot("colData") != nil:
		item.Format, item.Read = "summarized-experiment", o.readExperiment
	case o.is(sparseClasses...):
		item.Format, item.Read = "r-sparse-matrix", o.readSparse
	case o.is("dist"):
		item = Item{Holds: Distances, Format: "r-dist", Read: o.readDistances}
	case o.is("phylo"):
		item = Item{Holds: Tree, Format: "r-phylo", Read: o.readTree}
	case depth < deepestList && (o.kind == listType && o.slot("class") == nil || o.is(bundles...) && o.slot("row.names") == nil):
		names := o.names()
		if c.entered[o] { // an environment may hold itself
			return
		}
		c.entered[o] = true
		for k, inner := range o.items {
			label := strconv.Itoa(k + 1)
			if k < len(names) {
				label = cmp.Or(names[k], label)
			}
			c.collect(strings.TrimPrefix(name+"$"+label, "$"), inner, depth+1)
		}
		return
	default:
		f := o.frame()
		if f == nil {
			if !slices.Contains(c.others[:min(len(c.others), 100)], class) && len(c.others) < 100 {
				c.others = append(c.others, class)
			}
			return
		}
		item = Item{Holds: Cells, Format: f.format, Factors: f.factors}
		if item.Text, c.err = f.text(c.room, c.limits); c.err != nil {
			return
		}
		c.room -= int64(len(item.Text))
	}
	item.Name = cmp.Or(name, class)
	if _, isNew := c.names.Of(item.Name); !isNew {
		item.Name += " " + strconv.Itoa(len(c.items)+1)
	}
	if c.items = append(c.items, item); len(c.items) > c.limits.ArchiveEntries {
		c.err = formats.TooManyEntries(c.limits)
	}
}
