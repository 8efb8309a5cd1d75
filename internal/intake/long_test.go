package intake

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ordiscope/ordiscope/internal/formats"
	"github.com/ordiscope/ordiscope/internal/formats/formattest"
)

const catch = "Bay,Site,Year,Species,Length_mm,Count\nN,A,2020,cod,40,1\nN,A,2020,ling,41,2\nN,A,2021,cod,42,3\nS,B,2020,cod,43,4\nS,B,2020,cod,44,5\n"

// Each table is what tidyr's pivot_wider gives, with values_fn = sum and values_fill = 0.
var longTables = map[string]struct {
	text                  string
	options               Options
	table, columns, words string
}{
	"psmelt": {text: ",OTU,Sample,Abundance,site,Kingdom,Phylum\n7,OTU1,S2,9,skin,B,P\n2,OTU2,S1,7,gut,B,Q\n3,OTU1,S1,5,gut,B,P\n4,OTU2,S2,0,skin,B,Q\n",
		table: "OTU1 OTU2 | S2: 9 0 | S1: 5 7", columns: `site ["skin" "gut"]`, words: `"Sample" names the samples, "OTU" the features`},
	"melted, with no telling headings":  {text: "a\tb\tc\nOTU1\tx\t1\nOTU2\tx\t2\nOTU1\ty\t3\n", table: "OTU1 OTU2 | x: 1 2 | y: 3 0"},
	"numbered plots and decimal commas": {text: "plot;species;cover\n1;oak;0,5\n1;ash;2\n2;oak;1,25\n", table: "oak ash | 1: 0.5 2 | 2: 1.25 0"},
	"a site in two years": {text: catch, table: "cod ling | A_2020: 1 2 | A_2021: 3 0 | B_2020: 9 0",
		columns: `Bay ["N" "N" "S"]; Site ["A" "A" "B"]; Year [2020 2021 2020]`, words: "1 row has the sample and feature of another"},
	"roles by choice": {text: catch, options: Options{ColumnRoles: map[string]string{"Bay": formats.RoleSample, "Length_mm": formats.RoleAbundance, "Site": formats.RoleIgnored}},
		table: "cod ling | N: 82 41 | S: 87 0", words: "left out: Site, Year, Count"},
	"samples under any heading": {text: "shade,pool,Spp,Num\nfull,p1,cod,1\nfull,p1,ling,2\nfull,p2,cod,3\nnone,p3,cod,4\nnone,p3,ling,5\n",
		table: "cod ling | p1: 1 2 | p2: 3 0 | p3: 4 5", columns: `shade ["full" "full" "none"]`},
	"samples that only the design names": {text: "feed,block,species,biomass\nhay,1,cod,1\nhay,1,ling,2\nhay,2,cod,3\nhay,2,ling,4\noats,1,cod,5\noats,1,ling,6\n",
		table: "cod ling | hay_1: 1 2 | hay_2: 3 4 | oats_1: 5 6", columns: `feed ["hay" "hay" "oats"]; block [1 2 1]`},
	"features under any heading": {text: "site,what,count,by\nA,Albaria minor,1,me\nA,Brevia laxa,2,me\nB,Albaria minor,3,me\nB,Corina nana,4,me\n",
		table: "Albaria minor Brevia laxa Corina nana | A: 1 2 0 | B: 3 0 4", columns: `by ["me" "me"]`},
	"a word that is typed in two ways": {text: "site,soil,species,n\nA,clay,cod,1\nA,Clay.,ling,2\nB,sand,cod,3\n", table: "cod ling | A: 1 2 | B: 3 0", columns: `soil ["clay" "sand"]`, words: "the first was used"},
	"genus and epithet":                {text: "plot,genus,species,count\nA,Alb,sp.,1\nA,Bre,sp.,2\nB,Alb,sp.,3\n", table: "Alb sp. Bre sp. | A: 1 2 | B: 3 0"},
	"stacked Bracken tables":           {text: "name\ttaxonomy_id\tnew_est_reads\tfile\nAlb x\t7\t1\tA\nBre y\t8\t2\tA\nAlb x\t7\t3\tB\n", table: "Alb x Bre y | A: 1 2 | B: 3 0"},
	"occurrences":                      {text: "site,species\nA,cod\nA,cod\nB,ling\n", table: "cod ling | A: 2 0 | B: 0 1", words: "each row counts as 1"},
	"names typed in two ways":          {text: "site,species,n\nA,Ti\u00e9 x,1\nA,b,2\nB,Tie\u0301\u00a0x,3\nB,B,4\n", table: "Ti\u00e9 x b B | A: 1 2 0 | B: 3 0 4", words: "letter case"},
	"stacked ranks":                    {text: "sample\tname\trank\treads\nA\tAlb\tG\t9\nA\tAlb x\tS\t5\nB\tAlb\tG\t4\nB\tAlb x\tS\t3\n", table: "Alb x | A: 5 | B: 3", words: "several ranks"},
}

func TestALongTableIsSpreadByItsColumns(t *testing.T) {
	for name, c := range longTables {
		t.Run(name, func(t *testing.T) {
			st := load(t, with(file("t", c.text), c.options))
			if formattest.WantWords(t, st.Notices, "long table", c.words); formattest.Show(st.Table) != c.table || showColumns(st) != c.columns {
				t.Errorf("got %s, with %s", formattest.Show(st.Table), showColumns(st))
			}
		})
	}
	if x := load(t, file("t", longTables["psmelt"].text)).Taxonomy; fmt.Sprint(x.Ranks, x.Lineages) != "[kingdom phylum] [[B P] [B Q]]" {
		t.Errorf("the taxonomy is %q", x)
	}
	_, err := tryLoad(t, file("t", replaced(catch, "42,3", "42,NA")))
	formattest.WantWords(t, err, "line 4", `"Count"`, "--na zero")
}

func TestALongTableThatIsSortedByFeatureIsKnownFromItsFirstRows(t *testing.T) {
	var text strings.Builder
	text.WriteString("ASV,sample,reads\n")
	for k := range 600 {
		fmt.Fprintf(&text, "ASV%d,S%d,1\n", k/300, k%300)
	}
	if table := load(t, file("t", text.String())).Table; len(table.Samples) != 300 || len(table.Features) != 2 {
		t.Errorf("got %d × %d", len(table.Samples), len(table.Features))
	}
}

func TestMetadataWithTheHeadingsOfALongTableStaysMetadata(t *testing.T) {
	for _, text := range []string{
		"sample\tspecies\treads\nS1\tcat\t10\nS2\tcat\t20\nS3\tdog\t30\n",
		"tube\tsite\tspecies\treads\nS1\tA\tcat\t10\nS2\tA\tdog\t20\nS3\tB\tdog\t30\n",
	} {
		if st := load(t, file("t", smallTable), file("m", text)); st.Files.Metadata != "m" || formattest.Show(st.Table) != smallShown {
			t.Errorf("%q gave %+v", text, st.Files)
		}
	}
}

func FuzzLongTable(f *testing.F) {
	for _, c := range longTables {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, p := range readSource(t.Context(), with(file("t", text), Options{Kind: Table, Layout: formats.Long}), formattest.Tight().Limits) {
			formattest.CheckOutcome(t, p.content, p.err)
		}
	})
}
