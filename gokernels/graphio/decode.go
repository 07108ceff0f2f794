package graphio

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"io"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"specsketch/gokernels/fault"
)

const (
	unpackIt = "unpack it first (gzip and bzip2 are read directly)"
	exportIt = "export its edges as CSV"
)

// foreign lists the marks of formats that are not read, with what to do instead.
var foreign = []struct {
	at           int
	mark, advice string
}{
	{0, "PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
	{0, "\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"},
	{0, "\xfd7zXZ", "compressed with xz; " + unpackIt},
	{0, "\x28\xb5\x2f\xfd", "compressed with zstd; " + unpackIt},
	{257, "ustar\x00", "a tar archive; " + unpackIt},
	{257, "ustar  \x00", "a tar archive; " + unpackIt},
	{0, "PAR1\x15", "a Parquet file; read it into a data frame"},
	{0, "\x93NUMPY", "a NumPy array; read it with numpy.load"},
	{0, "version https://git-lfs", "a Git LFS pointer; fetch the file itself"},
}

var markup = regexp.MustCompile(`^\s*(?i:(<\?xml|<!doctype|<html|<graphml|<gexf)|(\*vertices|\*network)|(graph\s*\[|creator\s+")|((strict\s+)?(di)?graph\b[^\n]*\{)|(\{\s*"|\[\s*[\[{]))`)

var graphTag = regexp.MustCompile(`<(graphml|gexf)\b`)

// members reads a gzip file's members in turn, and skips the zeros that may pad them.
type members struct {
	current *gzip.Reader
	packed  *bufio.Reader
}

func (m members) Read(buffer []byte) (int, error) {
	n, err := m.current.Read(buffer)
	if err != io.EOF {
		return n, err
	}
	next, err := m.packed.ReadByte()
	for err == nil && next == 0 {
		next, err = m.packed.ReadByte()
	}
	if err == nil {
		err = cmp.Or(m.packed.UnreadByte(), m.current.Reset(m.packed))
		m.current.Multistream(false)
	}
	return n, err
}

// decode returns the file's text as UTF-8, without a byte-order mark.
func decode(file io.Reader, name, encodingName string) (io.Reader, error) {
	text := bufio.NewReader(file)
	start, _ := text.Peek(512)
	switch {
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		packed := bufio.NewReaderSize(text, 1<<16)
		unpacked, err := gzip.NewReader(packed)
		if err != nil {
			return nil, damaged(name, 1, err)
		}
		unpacked.Multistream(false)
		text = bufio.NewReader(sticky(members{unpacked, packed}))
	case len(start) > 9 && string(start[:3]) == "BZh" && (string(start[4:10]) == "1AY&SY" || start[4] == 0x17):
		text = bufio.NewReader(sticky(bzip2.NewReader(text)))
	}
	start, _ = text.Peek(512)
	for _, format := range foreign {
		if bytes.HasPrefix(start[min(format.at, len(start)):], []byte(format.mark)) {
			return nil, fault.Invalidf("%s is %s", name, format.advice)
		}
	}
	if found := markup.FindSubmatch(bytes.TrimPrefix(start, []byte(byteOrderMark))); found != nil {
		for i, format := range map[int]string{1: "XML or HTML", 2: "Pajek", 3: "GML", 4: "DOT", 7: "JSON"} {
			if found[i] != nil {
				if tag := graphTag.FindSubmatch(start); i == 1 && tag != nil {
					format = map[string]string{"graphml": "GraphML", "gexf": "GEXF"}[string(tag[1])]
				}
				return nil, fault.Invalidf("%s is %s, which is not read; read it with igraph or networkx and pass that "+
					"graph, or %s", name, format, exportIt)
			}
		}
	}
	if bytes.HasPrefix(start, []byte(byteOrderMark)) {
		_, err := text.Discard(len(byteOrderMark))
		return text, err
	}
	scheme, err := findEncoding(start, encodingName)
	if scheme == nil || scheme == unicode.UTF8 {
		return text, err
	}
	return scheme.NewDecoder().Reader(text), nil
}

const byteOrderMark = "\xef\xbb\xbf"

// findEncoding returns nil for UTF-8. UTF-16 without a mark shows by its zero bytes.
func findEncoding(start []byte, name string) (encoding.Encoding, error) {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch begins := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }; {
	case begins("\xff\xfe\x00\x00"), begins("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case begins("\xff\xfe"), begins("\xfe\xff"), name == "" && zeros[1] > len(start)/8 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case name == "" && zeros[0] > len(start)/8 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	case name == "":
		return nil, nil
	}
	// Python spells latin-1, mac_roman and utf-8-sig where the registries do not.
	aliases := map[string]string{"latin-1": "latin1", "mac_roman": "macintosh", "mac-roman": "macintosh",
		"utf-8-sig": "utf-8", "cp932": "shift_jis"}
	if alias, ok := aliases[name]; ok {
		name = alias
	}
	if scheme, err := htmlindex.Get(name); err == nil {
		return scheme, nil
	}
	if scheme, _ := ianaindex.IANA.Encoding(name); scheme != nil {
		return scheme, nil
	}
	return nil, fault.Invalidf(`encoding is %q, which is not known; use a name such as "utf-8", `+
		`"windows-1252" or "shift_jis"`, name)
}

// stickyReader repeats its first error, which a Peek would otherwise use up.
type stickyReader struct {
	io.Reader
	err error
}

func sticky(r io.Reader) io.Reader { return &stickyReader{Reader: r} }

func (s *stickyReader) Read(buffer []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(buffer)
	}
	return n, s.err
}
