package report

import (
	"io"

	"github.com/ordiscope/ordiscope/internal/engine/study"
	"github.com/ordiscope/ordiscope/internal/formats/delimited"
	"github.com/ordiscope/ordiscope/internal/formats/newick"
)

// StudyFiles returns a study that has a table as the files that would give it.
func StudyFiles(st *study.Study) []File {
	files := []File{
		{Name: "table.tsv", Write: func(w io.Writer) error { return delimited.WriteTable(w, st.Table) }},
		{Name: "metadata.tsv", Write: func(w io.Writer) error { return delimited.WriteMetadata(w, st.Metadata) }},
	}
	if st.Tree != nil {
		files = append(files, File{Name: "tree.nwk", Write: func(w io.Writer) error { return newick.Write(w, st.Tree) }})
	}
	if st.Taxonomy != nil {
		files = append(files, File{Name: "taxonomy.tsv", Write: func(w io.Writer) error { return delimited.WriteTaxonomy(w, st.Taxonomy) }})
	}
	return files
}
