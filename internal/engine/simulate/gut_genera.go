package simulate

// genus is a real taxon with invented behaviour.
type genus struct {
	// lineage runs from phylum to family, in SILVA's names.
	lineage string
	name    string
	// species names the genus's commonest features.
	species string
	// percent is its typical share of the reads.
	percent float64
	// The log fold change for one deviation of each gradient, and for the supplement.
	transit, plants, fibre float64
}

const (
	bacteroidales    = "Bacteroidota;Bacteroidia;Bacteroidales;"
	lachnospiraceae  = "Firmicutes;Clostridia;Lachnospirales;Lachnospiraceae"
	oscillospirales  = "Firmicutes;Clostridia;Oscillospirales;"
	negativicutes    = "Firmicutes;Negativicutes;"
	bacilli          = "Firmicutes;Bacilli;"
	actinobacteriota = "Actinobacteriota;"
	proteobacteria   = "Proteobacteria;Gammaproteobacteria;"
)

// gutGenera has first those that a study of few features cannot do without.
var gutGenera = []genus{
	{bacteroidales + "Bacteroidaceae", "Bacteroides", "vulgatus uniformis ovatus thetaiotaomicron fragilis", 17, -0.45, -0.6, 0},
	{bacteroidales + "Prevotellaceae", "Prevotella", "copri stercorea", 11, -0.45, 0.85, 0},
	{oscillospirales + "Ruminococcaceae", "Faecalibacterium", "prausnitzii", 10, 0.25, 0, 0},
	{actinobacteriota + "Actinobacteria;Bifidobacteriales;Bifidobacteriaceae", "Bifidobacterium", "adolescentis longum bifidum", 4, 0, 0, 1.05},
	{lachnospiraceae, "Blautia", "wexlerae obeum", 6, 0.25, 0, 0},
	{oscillospirales + "Ruminococcaceae", "Ruminococcus", "bromii callidus", 5, 0.45, 0, 0},
	{proteobacteria + "Enterobacterales;Enterobacteriaceae", "Escherichia", "coli", 2.5, 0, 0, -1.05},
	{"Verrucomicrobiota;Verrucomicrobiae;Verrucomicrobiales;Akkermansiaceae", "Akkermansia", "muciniphila", 2, 0, 0, 0.45},
	{lachnospiraceae, "Roseburia", "intestinalis inulinivorans hominis", 4, 0.25, 0, 0},
	{lachnospiraceae, "Agathobacter", "rectalis", 4, 0.25, 0, 0},
	{bacteroidales + "Rikenellaceae", "Alistipes", "putredinis onderdonkii shahii", 3, -0.25, -0.4, 0},
	{bacteroidales + "Tannerellaceae", "Parabacteroides", "distasonis merdae", 2.5, -0.4, -0.4, 0},
	{oscillospirales + "Ruminococcaceae", "Subdoligranulum", "variabile", 2.5, 0.4, 0, 0},
	{lachnospiraceae, "Anaerostipes", "hadrus", 1.5, 0.25, 0, 0.45},
	{lachnospiraceae, "Coprococcus", "comes eutactus catus", 1.5, 0.4, 0.15, 0},
	{lachnospiraceae, "Dorea", "longicatena formicigenerans", 1.2, 0.25, 0, -0.35},
	{lachnospiraceae, "Fusicatenibacter", "saccharivorans", 1.2, 0.25, 0, 0},
	{lachnospiraceae, "Lachnospira", "pectinoschiza", 1, 0.15, 0.15, 0},
	{oscillospirales + "Oscillospiraceae", "Oscillibacter", "", 1, 0.5, 0, 0},
	{actinobacteriota + "Coriobacteriia;Coriobacteriales;Coriobacteriaceae", "Collinsella", "aerofaciens", 1, 0, 0, 0},
	{negativicutes + "Veillonellales-Selenomonadales;Veillonellaceae", "Dialister", "invisus", 0.8, 0, 0.25, 0},
	{negativicutes + "Acidaminococcales;Acidaminococcaceae", "Phascolarctobacterium", "faecium", 0.8, 0, -0.25, 0},
	{"Firmicutes;Clostridia;Christensenellales;Christensenellaceae", "Christensenella", "minuta", 0.6, 0.65, 0, 0},
	{bacteroidales + "Barnesiellaceae", "Barnesiella", "intestinihominis", 0.6, -0.15, -0.25, 0},
	{proteobacteria + "Burkholderiales;Sutterellaceae", "Sutterella", "wadsworthensis", 0.6, 0, 0, -0.35},
	{bacilli + "Lactobacillales;Streptococcaceae", "Streptococcus", "salivarius thermophilus", 0.5, 0, 0, 0},
	{"Firmicutes;Clostridia;Peptostreptococcales-Tissierellales;Peptostreptococcaceae", "Romboutsia", "ilealis", 0.5, 0.4, 0, 0},
	{"Desulfobacterota;Desulfovibrionia;Desulfovibrionales;Desulfovibrionaceae", "Bilophila", "wadsworthia", 0.5, 0, -0.25, -0.8},
	{bacteroidales + "Marinifilaceae", "Odoribacter", "splanchnicus", 0.4, -0.15, -0.25, 0},
	{bacilli + "Erysipelotrichales;Erysipelotrichaceae", "Holdemanella", "biformis", 0.4, 0.15, 0.5, 0},
	{bacilli + "Lactobacillales;Lactobacillaceae", "Lactobacillus", "gasseri acidophilus", 0.3, 0, 0, 0.8},
	{"Firmicutes;Clostridia;Clostridiales;Clostridiaceae", "Clostridium", "perfringens", 0.3, 0.25, 0, 0},
	{negativicutes + "Veillonellales-Selenomonadales;Veillonellaceae", "Veillonella", "parvula", 0.2, -0.25, 0, 0},
	{proteobacteria + "Enterobacterales;Pasteurellaceae", "Haemophilus", "parainfluenzae", 0.2, -0.25, 0, 0},
	{actinobacteriota + "Coriobacteriia;Coriobacteriales;Eggerthellaceae", "Eggerthella", "lenta", 0.1, 0, -0.4, 0},
}
