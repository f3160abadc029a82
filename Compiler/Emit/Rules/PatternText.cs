using System.Text;
using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>Spells a part of a pattern for a comment. It stops early, so that nested parts do not each cost the whole pattern.</summary>
internal sealed class PatternText
{
    private const int MaxLength = 90;

    private readonly StringBuilder _text = new();

    public static string Of(PatternNode node)
    {
        var text = new PatternText();
        text.Add(node);
        return CSharpText.Comment(Excerpt.Of(text._text.ToString(), MaxLength));
    }

    private static string Spell(CodePointSet set) => set.Ranges switch
    {
        [var only] when only.First == only.Last => only.First switch
        {
            '\t' => @"\t",
            '\n' => @"\n",
            '\r' => @"\r",
            ' ' => "[ ]",
            < 128 when @"\.*+?|(){}[]^$".Contains((char)only.First) => $@"\{(char)only.First}",
            _ => CodePoints.ToText(only.First),
        },
        [{ First: 0, Last: '\n' - 1 }, { First: '\n' + 1, Last: CodePointSet.MaxCodePoint }] => ".",
        _ => SetWording.Of(set).Spelling,
    };

    private static string? Spell(Assertion? assertion) => assertion switch
    {
        { IsTextStart: true } => @"\A",
        { IsTextEnd: true } => @"\z",
        { Kind: AssertionKind.LastLineEnd } => "$",
        { Kind: AssertionKind.Boundary } => assertion.IsNegated ? @"\B" : @"\b",
        { IsNegated: true } when Spell(assertion.Set) == "." => assertion.Kind == AssertionKind.Ahead ? "(?m:$)" : "(?m:^)",
        _ => null,
    };

    private static string Counts(LoopNode loop) => (loop.Min, loop.Max) switch
    {
        (0, null) => "*",
        (1, null) => "+",
        (0, 1) => "?",
        var (min, max) => min == max ? $"{{{min}}}" : $"{{{min},{max}}}",
    } + (loop.IsLazy ? "?" : "");

    private void Add(PatternNode node)
    {
        switch (node)
        {
            case SetNode single:
                _text.Append(Spell(single.Set));
                break;
            case LookaroundNode when Spell(Assertion.Of(node)) is { } anchor:
                _text.Append(anchor);
                break;
            case LookaroundNode look:
                AddAll($"(?{(look.IsBehind ? "<" : "")}{(look.IsNegated ? "!" : "=")}", [look.Body], "", ")");
                break;
            case LoopNode loop:
                var isOne = loop.Body is not (SequenceNode or LoopNode);
                AddAll(isOne ? "" : "(?:", [loop.Body], "", (isOne ? "" : ")") + Counts(loop));
                break;
            case WordsNode list:
                AddAll("(?:", list.Words.Rows.Select(word => new SequenceNode([.. word.Select(letter => new SetNode(letter))])), "|", ")");
                break;
            case RecallNode or PreviousMatchEndNode:
                _text.Append(node is RecallNode ? @"\k<group>" : @"\G");
                break;
            default:
                var opening = node switch
                {
                    ChoiceNode => "(?:",
                    RecordingNode => "(",
                    AtomicNode => "(?>",
                    IfSetNode => "(?(group)",
                    _ => "",
                };
                AddAll(opening, Extent.Children(node), node is SequenceNode ? "" : "|", opening == "" ? "" : ")");
                break;
        }
    }

    private void AddAll(string opening, IEnumerable<PatternNode> parts, string separator, string closing)
    {
        var before = opening;
        foreach (var part in parts.TakeWhile(_ => _text.Length <= MaxLength))
        {
            _text.Append(before);
            Add(part);
            before = separator;
        }

        _text.Append(closing);
    }
}
