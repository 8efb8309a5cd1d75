package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// debianR also has the Bioconductor packages, which conda-forge lacks.
const debianR = "/usr/bin/Rscript"

var (
	// interpreters run the peers' scripts, by extension.
	interpreters = map[string]string{".py": "/usr/bin/python3", ".R": debianR}
	// installed holds each package's version, under its name where it came from.
	installed = map[string]string{}
)

// install takes Python and R packages from conda-forge where micromamba is present, since
// Debian's are years older, and all else from Debian. It says what came from where.
func install(packages []string) (report string) {
	_, noMicromamba := exec.LookPath("micromamba")
	var fromConda, fromDebian []string
	for _, name := range packages {
		if names := atCondaForge(name); names != nil && noMicromamba == nil {
			fromConda = append(fromConda, names...)
		} else {
			fromDebian = append(fromDebian, name)
		}
	}
	report = recordVersions("Debian", installFromDebian(fromDebian))
	if fromConda != nil {
		report += recordVersions("conda-forge", installFromCondaForge(fromConda))
	} else if slices.ContainsFunc(packages, func(name string) bool { return atCondaForge(name) != nil }) {
		report += "With micromamba on the PATH, the Python and R peers would be conda-forge's, which are newer and faster.\n"
	}
	return report
}

func recordVersions(source string, versions map[string]string) string {
	maps.Copy(installed, versions)
	var names []string
	for _, name := range slices.Sorted(maps.Keys(versions)) {
		names = append(names, name+" "+versions[name])
	}
	return fmt.Sprintf("from %s: %s\n", source, strings.Join(names, ", "))
}

// versioned names a peer with the version of its package, which is given by its name at Debian.
// Where that is several at conda-forge, the last is the one that does the work.
func versioned(peer, debian string) string {
	for _, name := range slices.Backward(atCondaForge(debian)) {
		if installed[name] != "" {
			return name + " " + installed[name]
		}
	}
	return fmt.Sprintf("Debian's %s %s", peer, installed[debian])
}

func installBy(command []string) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		log.Fatalf("installing the peers: %v", err)
	}
}
