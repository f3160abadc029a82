using System.Globalization;
using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions;

/// <summary>The parts of messages. However large the machine, a message stays short enough for an editor to show.</summary>
internal static class Wording
{
    private const int MostCharacters = 400;
    private const int MostNames = 8;

    public static string Number(IFormattable number) => number.ToString(null, CultureInfo.InvariantCulture);

    public static string Times(long count) => count == 2 ? "twice" : $"{Number(count)} times";

    /// <summary>As string literals: several only where one would join two lone surrogates into a pair.</summary>
    public static string Input(Witness input) => string.Join(" ", input.Pieces().Select(piece => Text(piece)));

    public static string TheInput(Witness input) => input.IsEmpty ? "the empty input \"\"" : $"the input {Input(input)}";

    /// <summary>As a string literal that can be pasted into a test, unless it is longer than anyone would paste.</summary>
    public static string Whole(string text) => text.Length <= 10 * MostCharacters ? SourceSpelling.OfString(text) : Text(text);

    /// <summary>As a string literal. Of a long text it shows the part round an offset.</summary>
    public static string Text(string text, int around = 0)
    {
        if (text.Length <= MostCharacters)
        {
            return SourceSpelling.OfString(text);
        }

        var start = Boundary(Math.Max(0, Math.Min(around - (MostCharacters / 8), text.Length - (MostCharacters / 4))));
        var end = Boundary(Math.Min(start + (MostCharacters / 4), text.Length));
        var (before, after) = (start > 0 ? "..." : "", end < text.Length ? "..." : "");
        return $"{before}{SourceSpelling.OfString(text[start..end])}{after} (length {Number(text.Length)})";

        int Boundary(int offset) => offset > 0 && char.IsSurrogatePair(text, offset - 1) ? offset - 1 : offset;
    }

    /// <summary>The <see cref="RunResult.Reason"/> of a rejection, to go after a clause.</summary>
    public static string Reason(string? reason) => reason is null ? "" : $" ({Text(reason).Trim('"')})";

    public static string State(Machine machine, int state) =>
        $"'{(machine is StreamingMachine streaming ? streaming.States[state].Name : ((TwoWayMachine)machine).States[state].Name)}'";

    public static string States(Machine machine, IEnumerable<int> states) =>
        Listed("state", [.. states.Select(state => State(machine, state))]);

    public static string Register(StreamingMachine machine, int register) => $"'{machine.Registers[register].Name}'";

    public static string Registers(StreamingMachine machine, IEnumerable<int> registers) =>
        Listed("register", [.. registers.Select(register => Register(machine, register))]);

    /// <summary>What happens to a register that flows into another one, or into the output.</summary>
    public static string Flows(StreamingMachine machine, int register, int? into) =>
        into is not { } target ? "reaches the output" : $"is copied into {(target == register ? "itself" : Register(machine, target))}";

    private static string Listed(string noun, List<string> names) => names.Count switch
    {
        1 => $"{noun} {names[0]}",
        <= MostNames => $"the {noun}s {string.Join(", ", names.Take(names.Count - 1))} and {names[^1]}",
        _ => $"the {noun}s {string.Join(", ", names.Take(MostNames - 1))} and {Number(names.Count - MostNames + 1)} more",
    };
}
