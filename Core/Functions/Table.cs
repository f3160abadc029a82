using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Functions;

public sealed record TableEntry(string Key, string Value);

/// <summary>As a function, it gives the value of a text that is a key, and any other text as it is.</summary>
public sealed class Table : Callee
{
    private readonly Lazy<Dictionary<string, TableEntry>> _entryOf;
    private readonly Lazy<Table> _ignoringCase;

    /// <param name="entries">No key is empty, and none stands twice.</param>
    public Table(string name, IEnumerable<TableEntry> entries, bool ignoresCase = false)
        : base(name)
    {
        (Entries, IgnoresCase) = ([.. entries.OrderByDescending(entry => entry.Key.Length)], ignoresCase);
        _ignoringCase = new(() => ignoresCase ? this : new(name, Entries, ignoresCase: true));
        _entryOf = new(IndexEntries);
    }

    /// <summary>The longest key first.</summary>
    public IReadOnlyList<TableEntry> Entries { get; }

    public bool IgnoresCase { get; }

    /// <summary>For <c>replace Name ignorecase</c>.</summary>
    public Table IgnoringCase => _ignoringCase.Value;

    /// <summary>Two keys that are the same to this table and have different values, if there are any.</summary>
    public (string, string)? FindClash() =>
        _entryOf.Value.Count < Entries.Count && Entries.FirstOrDefault(entry => FirstLike(entry).Value != entry.Value) is { } second
            ? (FirstLike(second).Key, second.Key)
            : null;

    public override (long PerUnit, long Constant) Growth(bool utf8)
    {
        return (Entries.Select(entry => (long)Math.Ceiling((double)Length(entry.Value) / Shortest(entry.Key))).Append(1).Max(), 0);

        int Length(string text) => utf8 ? Encoding.UTF8.GetByteCount(text) : text.Length;

        // Another case of a letter can have fewer bytes, and U+FFFD can be one ill-formed byte.
        int Shortest(string key) => utf8 && (IgnoresCase || key.Contains('\uFFFD')) ? key.Length : Length(key);
    }

    internal override RunResult Apply(string units, bool utf8, Budget budget)
    {
        var text = InterpreterTape.OfUnits(units, utf8);
        var result = _entryOf.Value.TryGetValue(Folded(text.Decode()), out var entry) ? text.Encode(entry.Value)
            : utf8 ? InterpreterTape.UnitsOf(InterpreterTape.BytesOf(units))
            : units;
        budget.Spend(units.Length + result.Length);
        return RunResult.Accepted(result);
    }

    private Dictionary<string, TableEntry> IndexEntries()
    {
        // From the end, so that the first of several equal keys stays.
        Dictionary<string, TableEntry> entryOf = new(Entries.Count);
        foreach (var entry in Entries.Reverse())
        {
            entryOf[Folded(entry.Key)] = entry;
        }

        return entryOf;
    }

    private TableEntry FirstLike(TableEntry entry) => _entryOf.Value[Folded(entry.Key)];

    private string Folded(string key) =>
        IgnoresCase ? new(Array.ConvertAll(key.ToCharArray(), unit => (char)UnicodeTables.Fold(unit))) : key;
}
