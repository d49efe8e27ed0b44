package dist

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"strings"
	"time"
)

// file is a member of an archive.
type file struct {
	path       string
	data       []byte
	executable bool
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// readFiles reads files and whole folders, without what is hidden in them.
func readFiles(source fs.FS, paths ...string) (files []file, err error) {
	for _, top := range paths {
		err = errors.Join(err, fs.WalkDir(source, top, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.Contains("/"+path, "/.") {
				return err
			}
			data, err := fs.ReadFile(source, path)
			files = append(files, file{path: path, data: data})
			return err
		}))
	}
	return files, err
}

func tarball(top string, files []file, modified time.Time) ([]byte, error) {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	archive := tar.NewWriter(packer)
	for _, f := range files {
		err := archive.WriteHeader(&tar.Header{Name: top + "/" + f.path, Size: int64(len(f.data)), Mode: int64(f.mode()), ModTime: modified})
		if err == nil {
			_, err = archive.Write(f.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := errors.Join(archive.Close(), packer.Close())
	return packed.Bytes(), err
}

func zipFile(top string, files []file, modified time.Time) ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, f := range files {
		header := &zip.FileHeader{Name: top + "/" + f.path, Method: zip.Deflate, Modified: modified}
		if strings.HasSuffix(f.path, ".gz") {
			header.Method = zip.Store
		}
		header.SetMode(f.mode())
		member, err := archive.CreateHeader(header)
		if err == nil {
			_, err = member.Write(f.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}
