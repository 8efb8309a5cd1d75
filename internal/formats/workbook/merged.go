package workbook

import (
	"bytes"
	"encoding/xml"
	"errors"
	"path"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// span is a cell that is merged with those below it. Its column counts from 0.
type span struct{ column, bottom int }

var (
	mergeCell = regexp.MustCompile(`mergeCell ref="([A-Z]+\d+):([A-Z]+\d+)"`)
	sheetEnd  = regexp.MustCompile(`(sheet>|sheet[^<>]*/>)\s*$`)
)

// mergedDown finds, by their top rows, the cells that people merge to give several
// samples one value. excelize's own way builds every cell of the sheet first,
// empty ones too, which a small file can make into gigabytes.
func (b *book) mergedDown(sheet string) (map[int][]span, error) {
	content, err := b.sheetXML(sheet)
	if err != nil {
		return nil, err
	}
	if !sheetEnd.Match(content[max(0, len(content)-1024):]) { // excelize's rows would just stop early
		return nil, errors.New("a sheet has no end")
	}
	spans := map[int][]span{}
	for _, match := range mergeCell.FindAllSubmatch(content[max(0, bytes.LastIndex(content, []byte("sheetData"))):], -1) {
		column, top, _ := excelize.CellNameToCoordinates(string(match[1]))
		if _, bottom, _ := excelize.CellNameToCoordinates(string(match[2])); bottom > top && column > 0 {
			spans[top] = append(spans[top], span{column - 1, bottom})
		}
	}
	return spans, nil
}

func (b *book) sheetXML(sheet string) ([]byte, error) {
	part := func(name string) []byte {
		content, _ := b.Pkg.Load(name)
		text, _ := content.([]byte)
		return text
	}
	var relationships struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	if err := xml.Unmarshal(part("xl/_rels/workbook.xml.rels"), &relationships); err != nil {
		return nil, err
	}
	for _, listed := range b.WorkBook.Sheets.Sheet {
		for _, related := range relationships.Relationship {
			if listed.Name == sheet && related.ID == listed.ID {
				return part(path.Join("xl", strings.TrimPrefix(strings.ReplaceAll(related.Target, `\`, "/"), "/xl"))), nil
			}
		}
	}
	return nil, errors.New("a sheet is missing")
}
