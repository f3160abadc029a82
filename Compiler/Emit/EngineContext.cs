using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>
/// One engine class in the making, for both encodings at once. It collects the constants that the code asks for, each once.
/// </summary>
internal sealed record EngineContext(Form Form, CodePlan Code, FormNames Names, CancellationToken Cancellation)
{
    private readonly Dictionary<string, string> _fieldOfValue = [];
    private readonly NameAllocator _fieldNames = new();

    /// <summary>Declarations, each after those that it uses.</summary>
    public CodeWriter Fields { get; } = new();

    public string CursorType => $"Cursor<{Names.RegistersType}>";

    public string Variable(int variable) => "cursor.Registers." + Names.Variables[variable];

    /// <summary>An expression that the JIT reduces to the one for its encoding.</summary>
    private static string ByEncoding(Func<UnitEncoding, string> expression)
    {
        var (utf16, utf8) = (expression(UnitEncoding.Utf16), expression(UnitEncoding.Utf8));
        return utf16 == utf8 ? utf16 : $"(typeof(TUnit) == typeof(char) ? {utf16} : {utf8})";
    }

    /// <summary>A set as a definition would spell it, for a comment.</summary>
    public static string Spell(CodePointSet set) => CSharpText.Comment(Excerpt.Of(SetWording.Of(set).Spelling, 80));

    public static string LengthOf(string text) => ByEncoding(encoding => $"{encoding.LengthOf(text)}");

    /// <summary>The code units of a literal, as a reference to the first.</summary>
    public string FirstUnitOf(string text) =>
        $"ref Units.First({Field(SetNames.OfText(text) + "Text", "TUnit[]", $"Units.Encode<TUnit>({CSharpText.Literal(text)})")})";

    public string UnitSet(CodePointSet characters) => UnitSet(_ => characters);

    /// <summary>The characters at which a node's loop stops.</summary>
    public string Stops(int node, CodePointSet? more = null) =>
        UnitSet(encoding => encoding.StopsOf(Code.Blocks[node].Loop!).Union(more ?? CodePointSet.Empty));

    /// <summary>The stem of the two constants that give a set to the runtime's Window: a byte for each low nibble.</summary>
    public string FewStops(CodePointSet stops)
    {
        var entries = Enumerable.Range(0, 16)
            .Select(nibble => stops.CodePoints.Where(stop => stop % 16 == nibble).DefaultIfEmpty(15 - nibble).First());
        var digits = string.Concat(entries.Reverse().Select(entry => $"{entry:X2}"));
        if (!_fieldOfValue.TryGetValue(digits, out var name))
        {
            _fieldOfValue[digits] = name = _fieldNames.Take(SetWording.Of(stops).Name);
            Fields.Line($"private const ulong {name}Low = 0x{digits[16..]}, {name}High = 0x{digits[..16]}; // {Spell(stops)}");
        }

        return name;
    }

    /// <summary>An instance of one of the runtime's classes that are generic in the code unit.</summary>
    public string Instance(string name, string type, string arguments, string? comment = null) =>
        Field(name, $"{type}<TUnit>", $"new {type}<TUnit>({arguments})", comment);

    private string UnitSet(Func<UnitEncoding, CodePointSet> charactersIn)
    {
        var characters = charactersIn(UnitEncoding.Utf16);
        var members = characters.Intersect(CodePointSet.Ascii);
        var inverted = members.Count > 64;
        var listed = string.Concat((inverted ? CodePointSet.Ascii.Except(members) : members).CodePoints.Select(CodePoints.ToText));
        var ranges = UnitEncoding.Both.Select(Bounds).Distinct().ToList() switch
        {
            [""] => "",
            [var same] => $", {same}",
            _ => $", {ByEncoding(encoding => $"new int[] {{ {Bounds(encoding)} }}")}",
        };
        var arguments = $"{CSharpText.Literal(listed)}, inverted: {CSharpText.Boolean(inverted)}{ranges}";
        return Instance(SetWording.Of(characters).Name, "UnitSet", arguments, Spell(characters));

        string Bounds(UnitEncoding encoding) =>
            string.Join(
                ", ", encoding.FirstUnitsAboveAscii(charactersIn(encoding)).Select(range => $"0x{range.First:X}, 0x{range.Last:X}"));
    }

    private string Field(string wanted, string type, string value, string? comment = null)
    {
        if (!_fieldOfValue.TryGetValue(value, out var name))
        {
            // The prefix keeps it from hiding a member or a type that the code names.
            _fieldOfValue[value] = name = _fieldNames.Take("s_" + wanted);
            Fields.Line($"private static readonly {type} {name} = {value};{(comment is null ? "" : $" // {comment}")}");
        }

        return name;
    }
}
