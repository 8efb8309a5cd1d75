package intake

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/ordiscope/ordiscope/internal/fault"
	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/abundance"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/matrix"
	"github.com/ordiscope/ordiscope/internal/formats/taxonomy"
)

var (
	treeStart  = regexp.MustCompile(`^((?i:#nexus)|(\[[^\]]*\]\s*)*\(\s*(\(|['"\[]|[^()\t]*[,:]|[^()]*$))`)
	jsonStart  = regexp.MustCompile(`^\{\s*["}]`)
	fastaStart = regexp.MustCompile(`^([;#].*[\r\n]+)*>`)
	fastq      = regexp.MustCompile(`^@.*\s+[ACGTNacgtn]+\s+\+`)
	axisName   = regexp.MustCompile(`^(axis|pc|pcoa?|n?mds|dim|umap|tsne)[1-9]\d*$`)
)

func isTree(head []byte) bool { return treeStart.Match(head) }

// refuseText names the texts that are none of ours, and what is not text at all.
func refuseText(head []byte) error {
	start := strings.ToLower(string(head[:min(len(head), 1024)]))
	switch {
	case bytes.IndexByte(head, 0) >= 0:
		return fault.Input("unknown-format", "It has zero bytes in it, so it is damaged text or a binary file of no known format. Export it again as TSV, CSV, BIOM or Newick.")
	case strings.HasPrefix(start, "version https://git-lfs"):
		return fault.Input("unsupported-format", "It is only a Git LFS pointer to the real file. Fetch that with git lfs pull.")
	case strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html"):
		return fault.Input("unsupported-format", "It is a web page. If it came from a link, download the raw file and not the page that shows it.")
	case strings.HasPrefix(start, "<?xml") || strings.HasPrefix(start, "<phyloxml") || strings.HasPrefix(start, "<nex:"):
		return fault.Input("unsupported-format", "It is XML, which is not read. Export a tree as Newick, and a table as TSV or .xlsx.")
	case strings.HasPrefix(start, `{\rtf`):
		return fault.Input("unsupported-format", "It is rich text. Save it as plain text; in TextEdit, choose Format, then Make Plain Text.")
	case fastq.Match(head):
		return fault.Input("unsupported-format", "It holds raw reads (FASTQ). Run them through QIIME 2, DADA2, mothur or MetaPhlAn, and give the feature table.")
	}
	return nil
}

// guessKind tells what a grid holds, and whether the file leaves no doubt of it.
func guessKind(rows *delimited.Reader, grid *delimited.Grid, layout *abundance.Layout, isLong bool) (kind string, sure bool) {
	header := grid.Header.Cells
	switch {
	case matrix.Recognise(rows.Head, grid):
		return Distances, true
	case len(header)-grid.First < 2:
		return "", false
	case abundance.IsShared(grid):
		return Table, true
	case isLong && !matrix.IsSymmetric(grid):
		return Table, slices.ContainsFunc(header, formats.NamesFeatures)
	case slices.ContainsFunc(rows.Head, func(row delimited.Record) bool { return strings.EqualFold(row.Cell(0), "#q2:types") }):
		if len(taxonomy.FindColumns(grid, 0).Places) > 0 && formats.NamesFeatures(header[0]) {
			return Taxonomy, true
		}
		return Metadata, true
	}
	if matrix.IsSymmetric(grid) {
		return InnerProduct, true
	}
	if layout == nil {
		return Metadata, false
	}
	numbers, words := len(layout.Values), layout.TextColumns()
	aboutSamples := slices.ContainsFunc(header, formats.NamesSamples)
	switch {
	case len(layout.Lineage.Places) > 0 && numbers < 2 && !aboutSamples:
		return Taxonomy, len(layout.Lineage.Ranks) == 0 || layout.NamesFeatures()
	case taxonomy.IsLineage(grid.Header.Cell(1)) && taxonomy.HoldsLineages(grid.Rows, 1) || len(grid.Rows) == 0 && taxonomy.IsLineage(grid.Header.Cell(1)):
		return Taxonomy, true
	case numbers >= 2 && !slices.ContainsFunc(layout.Names, func(name string) bool { return !axisName.MatchString(formats.Key(name)) }):
		return Coordinates, false
	case numbers >= 3 && 2*len(slices.DeleteFunc(slices.Clone(layout.Names), formats.NamesStep)) < numbers:
		return Metadata, false
	case numbers >= 1 && layout.NamesFeatures() && (numbers > words || !aboutSamples):
		return Table, true
	case numbers >= 2 && len(layout.Lineage.Places) > 0 && !aboutSamples:
		return Table, len(layout.Lineage.Ranks) == 0
	case numbers >= 2 && numbers >= 3*words, numbers >= 5 && numbers >= words && layout.Likeness() == abundance.Community, numbers >= 4 && abundance.AreFeatures(layout.Names):
		return Table, false
	case rows.Delimiter() != '\t' && grid.IsRagged() && !slices.ContainsFunc(header, formats.NamesIDs):
		return "", false
	}
	return Metadata, aboutSamples
}
