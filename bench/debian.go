package main

import (
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// install fetches the packages that are missing, and returns all their versions.
func install(packages []string) string {
	missing := slices.DeleteFunc(slices.Clone(packages), func(name string) bool {
		status, _ := exec.Command("dpkg-query", "--show", "--showformat=${db:Status-Status}", name).Output()
		return string(status) == "installed"
	})
	if len(missing) > 0 {
		if _, err := exec.LookPath("apt-get"); err != nil {
			log.Fatalf("the peers come from Debian, and this system has no apt-get. Run the benchmarks on Debian, or in a Debian container. Needed: %s",
				strings.Join(missing, ", "))
		}
		aptGet("update")
		aptGet(append([]string{"install", "--yes", "--no-install-recommends"}, missing...)...)
	}
	return string(must(exec.Command("dpkg-query", append([]string{"--show", "--showformat=${Package} ${Version}\n"}, packages...)...).Output()))
}

func aptGet(args ...string) {
	command := append([]string{"env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet"}, args...)
	if os.Geteuid() != 0 {
		command = append([]string{"sudo"}, command...)
	}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stderr, os.Stderr
	if err := cmd.Run(); err != nil {
		log.Fatalf("installing the peers: %v", err)
	}
}
