using TransducerGen.Core.Functions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>Collects the entries of one table, from its declaration or its file, and reports what is wrong with them.</summary>
/// <param name="file">Null for a table that is written in place.</param>
internal sealed class TableReader(ImportedFile? file, FindingList findings, Budget budget)
{
    private const int MaxEntries = 100_000;
    private const int WorkPerEntry = 20;

    private static readonly char[] Blanks = [' ', '\t'];

    private readonly List<TableEntry> _entries = [];
    private readonly Dictionary<string, (string Value, int Line)> _known = [];
    private int _line;

    public static Table InPlace(TableSyntax syntax, FindingList findings, Budget budget)
    {
        var reader = new TableReader(null, findings, budget);
        _ = syntax.Entries.TrueForAll(entry => reader.TryAdd(entry.Key.Literal!.Value, entry.Value, entry.Key.Range));
        return new(syntax.Name.Text, reader._entries);
    }

    public static Table FromFile(string name, ImportedFile file, FindingList findings, Budget budget)
    {
        var reader = new TableReader(file, findings, budget);
        reader.ReadLines(file.Text);
        return new(name, reader._entries);
    }

    private static IEnumerable<(int Number, int Start, string Text)> LinesOf(string text)
    {
        for (int start = text is ['\uFEFF', ..] ? 1 : 0, number = 1; start < text.Length; number++)
        {
            var end = Lexer.EndOfLine(text, start);
            if (!text.AsSpan(start, end - start).Trim(Blanks).IsEmpty)
            {
                yield return (number, start, text[start..end]);
            }

            start = end + (text.AsSpan(end).StartsWith("\r\n".AsSpan()) ? 2 : 1);
        }
    }

    // A key can be or end in a semicolon, as "&amp;" does, and a comma can be a key.
    private static bool LooksSeparated(string line) =>
        line.IndexOf(',', 1) > 0 || (line.IndexOf(';', 1) is > 0 and var at && at < line.Length - 1);

    private static bool LooksQuoted(string line) => line.Split('\t').All(cell => cell is ['"', .., '"']);

    /// <summary>What is wrong, if every line shows that the file was saved in another layout.</summary>
    private static string? OtherLayoutOf(string text)
    {
        const string InPlace = "If that is meant, write the table in the definition.";
        var lines = LinesOf(text).Select(line => line.Text);
        if (!text.Contains('\t') && lines.All(LooksSeparated))
        {
            return "has a comma or a semicolon and no tab, as every line does. "
                + "Save it as tab-separated text. If each line is one key, end one of them with a tab.";
        }

        return !lines.Skip(1).Any() ? null
            : lines.All(line => line[0] != '\t' && line.IndexOf('\t') != line.LastIndexOf('\t'))
                ? $"has a third column, as every line does, which would be part of the value. Keep two columns. {InPlace}"
            : lines.All(LooksQuoted) ? $"is in quotes, as every line is, which would be part of the text. Save it without. {InPlace}"
            : null;
    }

    private void ReadLines(string text)
    {
        budget.Spend(text.Length);
        var otherLayout = OtherLayoutOf(text);
        var hasZeros = text.Contains('\0');
        foreach (var (number, start, line) in LinesOf(text))
        {
            _line = number;
            if (line.IndexOf(hasZeros ? '\0' : '\uFFFD') is >= 0 and var damaged)
            {
                var cause = hasZeros
                    ? "holds U+0000, so the file is probably UTF-16 without a byte-order mark, or is not text"
                    : "is not valid UTF-8, so the file is probably saved in a legacy code page such as Windows-1252";
                Report(FindingKind.File, new(start + damaged, 1), $"{cause}. Save it as UTF-8.");
                return;
            }

            if (otherLayout is not null && !hasZeros)
            {
                Report(FindingKind.Syntax, new(start, line.Length), otherLayout);
                return;
            }

            var tab = line.IndexOf('\t') is >= 0 and var found ? found : line.Length;
            if (!hasZeros && !TryAdd(line[..tab].Trim(' '), line[Math.Min(tab + 1, line.Length)..], new(start, Math.Max(tab, 1))))
            {
                return;
            }
        }
    }

    /// <summary>False if there is no use in going on.</summary>
    private bool TryAdd(string key, string value, TextRange range)
    {
        budget.Spend(WorkPerEntry);
        if (key.Length == 0)
        {
            Report(FindingKind.Syntax, range, "has an empty key, which would match everywhere. Give it a key, or remove it.");
        }
        else if (_known.TryGetValue(key, out var earlier))
        {
            if (earlier.Value != value)
            {
                var place = file is null ? "an earlier entry" : $"line {Wording.Number(earlier.Line)}";
                var (spelt, first, second) = (Wording.Text(key), Wording.Text(earlier.Value), Wording.Text(value));
                Report(
                    FindingKind.Name, range, $"gives the key {spelt} the value {second}, but {place} gives it {first}. Keep one of them.");
            }
        }
        else if (_entries.Count == MaxEntries)
        {
            Report(FindingKind.Limit, range, "passes the limit of 100,000 entries in a table, which is fixed. Split it into two tables.");
            _entries.Clear();
            return false;
        }
        else
        {
            _known[key] = (value, _line);
            _entries.Add(new(key, value));
        }

        return !findings.IsFull;
    }

    private void Report(FindingKind kind, TextRange range, string fault)
    {
        var subject = file is null ? "This entry" : $"Line {Wording.Number(_line)} of '{file.Name}'";
        findings.Add(new(kind, range, $"{subject} {fault}") { File = file?.Path });
    }
}
