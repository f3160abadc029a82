using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Spells the runtime calls that measure a piece, write it, or add it to a rope.</summary>
internal sealed class PieceEmitter(EngineContext engine, Head head)
{
    private const string Output = "ref output, written";

    // The most that the runtime's Put.Ascii takes.
    private const int MaxInlineLiteral = 16;

    /// <summary>Where the guard has one character, that character joins the literals beside it.</summary>
    public EquatableArray<Piece> Fold(EquatableArray<Piece> pieces) => head.AsciiGuard is { Count: 1 } only
        ? Pieces.Join(pieces.Select(piece => LoopPlanner.ConstantOutput([piece], (char)only.Min) is { } text ? new TextPiece(text) : piece))
        : pieces;

    /// <summary>Room that is enough for all the pieces. A sum with a variable part is a long, so it cannot overflow.</summary>
    public string RoomFor(EquatableArray<Piece> pieces)
    {
        var constant = pieces.Sum(piece => ConstantLength(piece) ?? 0);
        List<string> terms = [.. pieces.Where(piece => ConstantLength(piece) is null).Select(VariableLength)];
        if (pieces.Any(piece => piece is SlicePiece { IsVerbatim: true, IsCurrentCharacter: false } or RepeatPiece { Text: [< '\u0080'] }))
        {
            terms.Add("Put.Slack");
        }

        return terms.Count == 0
            ? $"{constant}"
            : $"{(constant > 0 ? $"{constant}L + " : terms.Count > 1 ? "(long)" : "")}{string.Join(" + ", terms)}";
    }

    /// <summary>An expression that writes the piece and gives the new value of <c>written</c>.</summary>
    public string Put(Piece piece) => piece switch
    {
        TextPiece { Text: [< '\u0080' and var unit] } => $"Put.Unit({Output}, {CSharpText.Value(unit)})",
        TextPiece { Text: { Length: <= MaxInlineLiteral } text } when text.All(unit => unit < 128) =>
            $"Put.Ascii({Output}, {CSharpText.Literal(text)})",
        TextPiece { Text: var text } => $"Put.Fixed({Output}, {engine.FirstUnitOf(text)}, 0, {EngineContext.LengthOf(text)})",
        RepeatPiece { Text: [< '\u0080' and var unit] } repeat =>
            $"Put.RepeatedUnit({Output}, {CSharpText.Value(unit)}, {Sum(repeat.Times)})",
        RepeatPiece repeat => PutRepeated(repeat.Text, Sum(repeat.Times)),
        RopePiece rope => $"scratch.Ropes.Put({Output}, {rope.Rope})",
        _ => PutSlice((SlicePiece)piece),
    };

    public string PutRepeated(string text, string times) =>
        $"Put.Repeated({Output}, {engine.FirstUnitOf(text)}, {EngineContext.LengthOf(text)}, {times})";

    /// <summary>A call on the run's ropes.</summary>
    public string Apply(RopeOperation operation)
    {
        var end = $"{operation.Rope}, Side.{(operation.AtFront ? "Front" : "Back")}";
        return operation.Added switch
        {
            TextPiece { Text: var text } => $"Add({end}, {engine.FirstUnitOf(text)}, 0, {EngineContext.LengthOf(text)})",
            RepeatPiece repeat =>
                $"AddRepeated({end}, {engine.FirstUnitOf(repeat.Text)}, {EngineContext.LengthOf(repeat.Text)}, {Sum(repeat.Times)})",
            RopePiece source => $"Join({end}, {source.Rope}, keepSource: {CSharpText.Boolean(operation.KeepsSource)})",
            SlicePiece { IsVerbatim: true } slice => $"Add({end}, {Range(slice)})",
            SlicePiece slice => $"AddMapped({end}, {Mapping(slice)}, {Range(slice)})",
            _ => $"Clear({operation.Rope})",
        };
    }

    public string Offset(Place place) => place.Kind switch
    {
        PlaceKind.Variable => engine.Variable(place.Index),
        PlaceKind.Here => "position",
        _ => head.Next,
    };

    /// <summary>Counts that are added can double at every step, so their sum stops past what any output can hold.</summary>
    public string Sum(Count count)
    {
        IEnumerable<string> constant = count.Constant > 0 || count.Variables.IsEmpty ? [$"{count.Constant}"] : [];
        var sum = string.Join(" + ", count.Variables.Select(engine.Variable).Concat(constant));
        return count.Variables.Count > 1 ? $"Math.Min({sum}, 1L << 32)" : sum;
    }

    private static string Mapping(SlicePiece slice) => $"Mapping.{slice.Function.Function}, {slice.Function.Digits}";

    private string Range(SlicePiece slice) => $"ref input, {Offset(slice.Start)}, {Offset(slice.End)}";

    private int? ConstantLength(Piece piece) => piece switch
    {
        TextPiece literal => UnitEncoding.Both.Max(encoding => encoding.LengthOf(literal.Text)),

        // The other functions read the character again, and another thread may have made it one with a longer text.
        SlicePiece { Function.Function: CharacterFunction.Identity or CharacterFunction.Upper or CharacterFunction.Lower } slice
            when slice.IsCurrentCharacter && head.AsciiGuard is not null => 1,
        _ => null,
    };

    private string VariableLength(Piece piece)
    {
        if (piece is not SlicePiece slice)
        {
            return piece is RepeatPiece repeat
                ? $"({Sum(repeat.Times)}) * {EngineContext.LengthOf(repeat.Text)}"
                : $"scratch.Ropes.Length({((RopePiece)piece).Rope})";
        }

        var length = slice.IsCurrentCharacter ? head.Width : $"({Offset(slice.End)} - {Offset(slice.Start)})";
        return slice.IsVerbatim ? length : $"Mappings.MaxLength({Mapping(slice)}, {length})";
    }

    private string PutSlice(SlicePiece slice) => (slice.IsCurrentCharacter, head.AsciiGuard, slice.Function.Function) switch
    {
        (true, { }, CharacterFunction.Identity) => $"Put.Unit({Output}, c)",
        (true, { } guard, CharacterFunction.Upper) => $"Put.Unit({Output}, {ChangeCase(guard, toUpper: true)})",
        (true, { } guard, CharacterFunction.Lower) => $"Put.Unit({Output}, {ChangeCase(guard, toUpper: false)})",
        (true, null, CharacterFunction.Identity) => $"Put.Character({Output}, ref input, position, character.Width)",
        (true, null, _) => $"Mappings.PutCharacter({Output}, {Mapping(slice)}, ref input, position, character)",
        (_, _, CharacterFunction.Identity) => $"Put.Slice({Output}, {Range(slice)}, length)",
        _ => $"Mappings.PutSlice({Output}, {Mapping(slice)}, {Range(slice)})",
    };

    private static string ChangeCase(CodePointSet guard, bool toUpper)
    {
        var changed = guard.Intersect(toUpper ? CodePointSet.Range('a', 'z') : CodePointSet.Range('A', 'Z'));
        return changed.IsEmpty ? "c" : changed == guard ? "c ^ 0x20" : $"Casing.ChangeAscii(c, toUpper: {CSharpText.Boolean(toUpper)})";
    }
}
