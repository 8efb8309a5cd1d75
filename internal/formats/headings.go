package formats

import (
	"regexp"
	"slices"
	"strings"
)

// The words by which people head their columns. They are evidence, and none decides a role alone.
var (
	// measures are said of samples.
	measures = wordSet(`lat latitude lon long longitude lng easting northing utm coord coords x y alt altitude elev elevation depth slope aspect area distance dist
		temp temperature ph salinity sal conductivity cond moisture humidity oxygen oxy o2 co2 no2 no3 nh4 po4 so4 nitrate nitrite ammonium ammonia phosphate
		nitrogen carbon phosphorus organic turbidity chlorophyll chla precipitation rainfall flow velocity discharge canopy light sand silt clay snow grazing
		year month day date time timepoint week hour season age sex gender bmi weight height volume dose treatment replicate rep block batch transect
		site plot station subject patient habitat region location diagnosis status richness shannon simpson chao1 evenness diversity effort
		yr doy julian blk trt manure fertilizer mowing visit round quadrat subplot
		año ano mes fecha bloque parcela sitio altitud profundidad temperatura année annee mois bloc profondeur jahr monat tiefe höhe`)
	// annotations are said of features, with fillers between them.
	annotations = wordSet(`blast identity ident pident perc coverage qcov qcovs qcovhsp evalue bitscore score length len size sum mean median max min average
		prevalence occurrence occurrences frequency spread abundance reads count counts confidence conf boot bootstrap prob probability similarity
		mismatch mismatches gaps gapopen qstart qend sstart send qlen slen seqlen gc completeness contamination quality rank basemean log2foldchange lfcse stat pvalue padj qvalue
		percent percentage mass bodymass trophic`)
	fillers = wordSet(`body level pct query subject aln align alignment seed seq sequence observation otu asv cluster amplicon genome total overall rel relative
		num number n nb of in samples read best hit top match e value bit p bp id tax domain kingdom phylum class order family genus species`)
	// steps are what pipelines count the reads of each sample at.
	steps = wordSet(`input raw filtered trimmed denoised denoisedf denoisedr dadaf dadar merged tabled nonchim nochim chimeric`)
	units = regexp.MustCompile(`^[kcmd]?m[23]$`)
	word  = regexp.MustCompile(`pH|\p{Lu}?\p{Ll}+\d*|\p{Lu}+\d*|\p{L}+|\d+`)
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// Words cuts a heading or a file's name into its words, in lower case: "soilDepth_cm" has three.
func Words(heading string) []string {
	words := word.FindAllString(Shorten(heading), -1)
	for k := range words {
		words[k] = strings.ToLower(words[k])
	}
	return words
}

// NamesMeasure reports whether a heading stands over something that is known of
// samples, such as "Temp_C". One of a series, such as "Day 3", is a sample's name.
func NamesMeasure(heading string) bool {
	named := false
	for _, word := range Words(heading) {
		if measures[word] && (len(word) > 1 || len(heading) == 1) {
			named = true
		} else if strings.ContainsAny(word, "0123456789") && !units.MatchString(word) {
			return false
		}
	}
	return named
}

// NamesAnnotation reports whether a heading stands over a statistic of features,
// such as "blast_perc_identity". All its words must say so: "Gut_reads" is a sample.
func NamesAnnotation(heading string) bool {
	words := Words(heading)
	return annotations[Key(heading)] || slices.ContainsFunc(words, func(word string) bool { return annotations[word] }) &&
		!slices.ContainsFunc(words, func(word string) bool { return !annotations[word] && !fillers[word] })
}

// ValueMerit says from 0 to 4 how surely a heading stands over abundances, and not over a sample or anything else.
func ValueMerit(heading string) int {
	has := func(keys ...string) bool {
		return slices.ContainsFunc(Words(heading), func(word string) bool { return slices.Contains(keys, word) })
	}
	switch {
	case OneOf(heading, "abundance", "count", "counts", "newestreads", "individualcount", "organismquantity", "abundancia", "abundância", "abondance", "anzahl"):
		return 4
	case strings.ContainsAny(heading, "0123456789") && !has("m2", "m3"), has("sample", "depth", "library"):
		return 0
	case OneOf(heading, "reads", "value", "cover", "n", "number", "num", "freq", "frequency", "total"):
		return 3
	case has("abundance", "abund", "count", "counts", "reads", "individuals"):
		return 2
	case has("cover", "cobertura", "recouvrement", "deckung", "density", "biomass", "cpue", "catch", "percent", "percentage", "proportion", "fraction", "relab", "tpm", "rpkm", "coverage"):
		return 1
	}
	return 0
}

// NamesStep reports whether a heading stands over the reads that were left at a step of a pipeline.
func NamesStep(heading string) bool {
	words := Words(heading)
	return steps[Key(heading)] || len(words) == 2 && (steps[words[0]] && words[1] == "reads" || steps[words[1]] && OneOf(words[0], "reads", "non", "dada2"))
}

// stem is a heading without what says that its cells are names: "Plot no." gives "plot".
func stem(heading string) string {
	key := Key(heading)
	for _, suffix := range []string{"ids", "id", "names", "name", "code", "number", "no", "nr", "file"} {
		if rest, ok := strings.CutSuffix(key, suffix); ok && rest != "" {
			return rest
		}
	}
	return key
}

var (
	places = wordSet(`sample samples site sites plot plots station stations releve relevé releves quadrat transect haul trawl trap core location locality lake stand event
		subject patient participant individual animal mouse specimen library run barcode
		sitio parcela muestra amostra estacion estación ponto punto échantillon echantillon placette standort`)
	taxa = wordSet(`species spp sp spec taxon taxa genus scientific latin common organism bug microbe bacteria otu asv zotu esv feature clade lineage taxonomy
		mag genome gene ko pathway abbreviation abbrev abbr acronym fullspecies speciesfull especie especies espécie espèce espece morphospecies`)
)

// NamesPlaces reports whether a heading stands over what is sampled: sites, plots, subjects.
func NamesPlaces(heading string) bool { return places[stem(heading)] || places[Key(heading)] }

// NamesTaxa reports whether a heading stands over what is counted: species, genomes, genes.
func NamesTaxa(heading string) bool { return taxa[stem(heading)] || NamesFeatures(heading) }
