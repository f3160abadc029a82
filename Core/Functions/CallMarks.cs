using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Functions;

/// <param name="Height">1 if its argument has no call in it, and else one more than the greatest height of those.</param>
public sealed record MarkedCall(Callee Callee, int Height);

/// <summary>
/// Lets an ordinary machine stand for one that makes calls. It writes marks round the argument of each, and a later pass replaces what
/// they enclose by the result. So every analysis, construction and back end applies. A mark is <see cref="Escape"/> and then the two
/// letters that number a call, or <see cref="Close"/>. The escape character itself is written with <see cref="Itself"/> after it.
/// </summary>
public sealed class CallMarks
{
    // The runtime's MarkedCalls reads these.
    public const char Escape = '\u0010';
    public const char Close = ')';
    public const char Itself = '!';

    private const int FirstLetter = 0x40;
    private const int Letters = 64;

    private static readonly string Escaped = $"{Escape}{Itself}";

    private readonly Numbering<MarkedCall> _calls = new();
    private readonly Dictionary<(CharacterItem Item, int Height), Callee> _mappings = [];

    /// <summary>By their numbers.</summary>
    public IReadOnlyList<MarkedCall> Calls => _calls.Values;

    public static string Opening(int number) =>
        $"{Escape}{(char)(FirstLetter + (number / Letters))}{(char)(FirstLetter + (number % Letters))}";

    /// <summary>Gives the escape character a class of its own, in which each copy of it is escaped.</summary>
    public static Machine EscapeCopies(Machine machine, Budget budget) => machine.Split([CodePointSet.Of(Escape)], budget, EscapeCopies);

    /// <summary>A machine whose words have calls, as one that writes marks.</summary>
    public Machine Mark(Machine machine, Budget budget)
    {
        // Most characters are no key of a table, and need no call.
        var keysOf = machine.Words().SelectMany(word => word.Calls).Where(IsOnCharacter)
            .Select(call => call.Callee).OfType<Table>().Distinct()
            .ToDictionary(table => (Callee)table, SingleKeys);
        return machine.Split([CodePointSet.Of(Escape), .. keysOf.Values], budget, (word, character) =>
            EscapeCopies(Mark(Word.Of(word.Items.Select(item => IsIdle(item, character) ? CharacterItem.It : item))), character));

        bool IsIdle(Item item, int? character) =>
            item is CallItem call && IsOnCharacter(call)
            && keysOf.TryGetValue(call.Callee, out var keys) && !keys.Contains(character!.Value);
    }

    /// <summary>Puts marks in the place of calls, and escapes the literals.</summary>
    public Word Mark(Word word) => Word.Of(word.Items.SelectMany<Item, Item>(item => item switch
    {
        LiteralItem literal => [new LiteralItem(literal.Text.Replace(Escape.ToString(), Escaped))],
        CallItem call => [new LiteralItem(Opening(NumberOf(call))), .. Mark(call.Argument).Items, new LiteralItem($"{Escape}{Close}")],
        _ => [item],
    }));

    /// <summary>A text with its marks spelt for people, as in <c>Json‹text›</c>.</summary>
    public string Reveal(string text) =>
        string.Concat(Parse(text).Select(part => part.Text ?? (part.Opens is { } number ? $"{_calls[number].Callee.Name}‹" : "›")));

    /// <summary>Each part is text, or the number of a call whose argument starts there, or neither where an argument ends.</summary>
    public static IEnumerable<(string? Text, int? Opens)> Parse(string marked) =>
        marked.Split(Escape).SelectMany<string, (string?, int?)>((part, index) => part switch
        {
            _ when index == 0 => [(part, null)],
            [Close, ..] => [(null, null), (part[1..], null)],
            [>= (char)FirstLetter, _, ..] => [(null, ((part[0] - FirstLetter) * Letters) + part[1] - FirstLetter), (part[2..], null)],
            _ => [(Escape + part.Substring(Math.Min(1, part.Length)), null)],
        });

    /// <summary>A marked text of n code units gives at most this many times n.</summary>
    public double Growth(bool utf8) => Calls.GroupBy(call => call.Height, call => call.Callee.Growth(utf8))
        .Select(level => level.Max(growth => Math.Max(1, Math.Max(growth.PerUnit, Math.Ceiling(growth.Constant / 5.0)))))
        .Aggregate(1.0, (product, factor) => product * factor);

    private static bool IsOnCharacter(CallItem call) => call.Argument.Items is [var only] && only == CharacterItem.It;

    private static CodePointSet SingleKeys(Table table) => CodePointSet.FromCodePoints(
        table.Entries.Where(entry => entry.Key.Length == CodePoints.Utf16Length(CodePoints.At(entry.Key, 0)))
            .Select(entry => CodePoints.At(entry.Key, 0)));

    private static int HeightOf(CallItem call) => 1 + call.Argument.Items.OfType<CallItem>().Select(HeightOf).DefaultIfEmpty().Max();

    private static Word EscapeCopies(Word word, int? character) => character != Escape ? word : Word.Of(word.Items.Select(item =>
        item is CharacterItem { Function: CharacterFunction.Identity or CharacterFunction.Upper or CharacterFunction.Lower }
            ? new LiteralItem(Escaped)
            : item));

    private int NumberOf(CallItem call)
    {
        var height = HeightOf(call);
        var callee = call.Callee is not MappingCallee mapping ? call.Callee
            : _mappings.TryGetValue((mapping.Item, height), out var same) ? same
            : _mappings[(mapping.Item, height)] = mapping;
        return _calls.NumberOf(new(callee, height)) is var number && number < Letters * Letters
            ? number
            : throw new LimitExceededException(
                "The stage passes the limit of 4,096 different calls, which is fixed. Split it into stages.");
    }
}
