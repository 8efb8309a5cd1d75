package newick

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"github.com/ordiscope/ordiscope/internal/engine/phylo"
)

// Write writes a tree on one line, with its lengths at full precision.
func Write(w io.Writer, tree *phylo.Tree) error {
	out := bufio.NewWriter(w)
	for node := range tree.Len() {
		if !tree.IsTip(node) {
			out.WriteByte('(')
			continue
		}
		nextParent := -1
		if node+1 < tree.Len() {
			nextParent = int(tree.Parent[node+1])
		}
		writeLabel(out, tree, node)
		for above := int(tree.Parent[node]); above != nextParent; above = int(tree.Parent[above]) {
			out.WriteByte(')')
			writeLabel(out, tree, above)
		}
		if nextParent >= 0 {
			out.WriteByte(',')
		}
	}
	out.WriteString(";\n")
	return out.Flush()
}

func writeLabel(out *bufio.Writer, tree *phylo.Tree, node int) {
	name := tree.Name[node]
	if strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`()[]':;,"`, r) }) {
		name = "'" + strings.ReplaceAll(name, "'", "''") + "'"
	}
	out.WriteString(name)
	if node > 0 {
		out.WriteByte(':')
		out.Write(strconv.AppendFloat(out.AvailableBuffer(), tree.Length[node], 'g', -1, 64))
	}
}
