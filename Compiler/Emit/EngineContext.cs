using TransducerGen.Core.Unicode;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <summary>One engine class in the making. It collects the constants that the code asks for, each once.</summary>
internal sealed record EngineContext(Form Form, CodePlan Code, UnitEncoding Encoding, FormNames Names, CancellationToken Cancellation)
{
    private const int MaxInlineLiteral = 80;

    private readonly Dictionary<string, string> _fieldOfValue = [];
    private readonly Dictionary<string, int> _fieldCounts = [];

    /// <summary>Declarations, each after those that it uses.</summary>
    public CodeWriter Fields { get; } = new();

    public string CursorType => $"Cursor<{Names.RegistersType}>";

    public string Variable(int variable) => "cursor.Registers." + Names.Variables[variable];

    /// <summary>The code units of a literal, as a reference to the first.</summary>
    public string FirstUnitOf(string text) => $"ref Units.First({Literal(text)})";

    public string Literal(string text) =>
        Encoding.IsUtf8 ? Field("Text", "byte[]", $"Units.Encode<byte>({CSharpText.Literal(text)})")
        : text.Length > MaxInlineLiteral ? Field("Text", "string", CSharpText.Literal(text))
        : CSharpText.Literal(text);

    // A field of the engine's own class is known to be set when the JIT compiles it, so reading it needs no check.
    public string Classes() => Field("Classes", "CharacterMap", Names.UseClasses());

    public string UnitSet(string stem, CodePointSet characters)
    {
        var members = characters.Intersect(CodePointSet.Ascii);
        var inverted = members.Count > 64;
        var listed = string.Concat((inverted ? CodePointSet.Ascii.Except(members) : members).CodePoints.Select(CodePoints.ToText));
        var ranges = Encoding.FirstUnitsAboveAscii(characters).Select(range => $", 0x{range.First:X}, 0x{range.Last:X}");
        return Instance(stem, "UnitSet", $"{CSharpText.Literal(listed)}, inverted: {CSharpText.Boolean(inverted)}{string.Concat(ranges)}");
    }

    /// <summary>An instance of one of the runtime's classes that are generic in the code unit.</summary>
    public string Instance(string stem, string type, string arguments) =>
        Field(stem, $"{type}<{Encoding.UnitType}>", $"new {type}<{Encoding.UnitType}>({arguments})");

    private string Field(string stem, string type, string value)
    {
        if (!_fieldOfValue.TryGetValue(value, out var name))
        {
            _fieldCounts.TryGetValue(stem, out var count);
            _fieldCounts[stem] = ++count;
            _fieldOfValue[value] = name = $"{stem}{count}";
            Fields.Line($"private static readonly {type} {name} = {value};");
        }

        return name;
    }
}
