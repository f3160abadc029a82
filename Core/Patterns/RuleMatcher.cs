using System.Runtime.CompilerServices;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns;

/// <summary>
/// The meaning of a pattern: plain backtracking over its tree, with the ways still to try on a stack of its own.
/// It remembers the situations that led nowhere, which changes no result and keeps it from taking exponential time.
/// </summary>
internal sealed class RuleMatcher
{
    private const int WorkPerStep = 4;
    private const int WorkPerChoice = 16;
    private const int MostStaleFailures = 4_096;

    private readonly ParsedRule _rule;
    private readonly InterpreterTape _text;
    private readonly Budget _budget;
    private readonly Dictionary<Agenda, Agenda> _agendas = [];

    // A path's captures: where each pair of parentheses was last opened, and then the text of each of these groups.
    private readonly Numbering<int> _groups = new();
    private readonly TextRange?[] _noCaptures;

    // Besides the text, only these decide whether a path can succeed.
    private readonly HashSet<int> _referencedGroups = [];
    private readonly HashSet<int> _testedGroups = [];
    private readonly bool _seesPreviousEnd;

    private HashSet<Situation> _failed = [];
    private int _furthestFailure;
    private int _previousEnd;

    public RuleMatcher(ParsedRule rule, InterpreterTape text, Budget budget)
    {
        (_rule, _text, _budget) = (rule, text, budget);
        _noCaptures = new TextRange?[(2 * rule.Groups.Declarations.Count) + 1];
        var nodes = rule.Pattern.Descendants();
        budget.Spend(nodes.Count / 4);
        _referencedGroups.UnionWith(nodes.OfType<BackReferenceNode>().Select(reference => reference.Group));
        _testedGroups.UnionWith(nodes.OfType<ConditionalNode>().Select(conditional => conditional.Group));
        _seesPreviousEnd = nodes.Exists(node => node is PreviousMatchEndNode);
    }

    /// <summary>Gives the characters that each group captured, group 0 among them. Null if no match starts there.</summary>
    public Func<int, TextRange?>? MatchAt(int start, int previousEnd)
    {
        if ((_seesPreviousEnd && previousEnd != _previousEnd) || (start > _furthestFailure && _failed.Count > MostStaleFailures))
        {
            _failed = [];
        }

        _previousEnd = previousEnd;
        return Search(_rule.Pattern, start, _noCaptures, backwards: false) is { } end
            ? group => group == 0 ? TextRange.Between(start, end.Position) : end.Captures[PlaceOf(group)]
            : null;
    }

    private int PlaceOf(int group) => _rule.Groups.Declarations.Count + _groups.NumberOf(group);

    /// <summary>The end of the first way in which a node matches.</summary>
    private Path? Search(PatternNode node, int position, TextRange?[] captures, bool backwards)
    {
        var untried = new Stack<Alternative>();
        Path? path = new(Then(node, 0, null), position, captures, backwards, EmptyIterations: 0);
        while (path is not { Agenda: null })
        {
            _budget.Spend(WorkPerStep);
            if (path is not null)
            {
                path = Step(path, untried);
            }
            else if (untried.Count == 0)
            {
                return null;
            }
            else if (untried.Pop() is var next && next.Exhausted is { } situation)
            {
                _failed.Add(situation);
                _furthestFailure = Math.Max(_furthestFailure, situation.Position);
            }
            else
            {
                path = next.Path;
            }
        }

        return path;
    }

    /// <summary>Does the first thing on a path's agenda. Null if that fails.</summary>
    private Path? Step(Path at, Stack<Alternative> untried)
    {
        var (node, done, rest) = at.Agenda!;
        var after = at with { Agenda = rest };
        switch (node)
        {
            case SetNode single:
                return Read(after, single.Set);
            case SequenceNode { Parts: var parts }:
                return done == parts.Count
                    ? after
                    : Enter(parts[at.IsBackwards ? parts.Count - 1 - done : done], Then(node, done + 1, rest));
            case ChoiceNode { Branches: var branches }:
                var keys = at.IsBackwards ? null : ((ChoiceNode)node).Keys;
                var branch = keys is null ? done : keys.FirstMatch(done, length => TextAt(at.Position, length), _budget) ?? branches.Count;
                while (branch < branches.Count && FailsAtOnce(branches[branch], at))
                {
                    branch++;
                }

                _budget.Spend(keys is null ? (branch - done) / 2 : 0);
                return branch == branches.Count ? null : Choose(at, Enter(branches[branch], rest), Enter(node, rest, branch + 1), untried);
            case LoopNode loop:
                return StepLoop(at, loop, untried);
            case CaptureNode capture when done == 0:
                return With(Enter(capture.Body, Then(node, 1, rest)), capture.Index, new(at.Position, 0));
            case CaptureNode capture:
                var opened = at.Captures[capture.Index]!.Value.Start;
                var text = TextRange.Between(Math.Min(opened, at.Position), Math.Max(opened, at.Position));
                return With(With(after, capture.Index, null), PlaceOf(_rule.Groups.NumberOfCapture(capture.Index)), text);
            case LookaroundNode lookaround:
                var seen = Search(lookaround.Body, at.Position, at.Captures, lookaround.IsBehind);
                return (seen is null) == lookaround.IsNegated ? after with { Captures = seen?.Captures ?? at.Captures } : null;
            case AtomicNode atomic:
                return Search(atomic.Body, at.Position, at.Captures, at.IsBackwards) is { } end
                    ? after.MovedTo(end.Position) with { Captures = end.Captures }
                    : null;
            case PreviousMatchEndNode:
                return at.Position == _previousEnd ? after : null;
            case BackReferenceNode reference:
                return at.Captures[PlaceOf(reference.Group)] is { } captured ? ReadAgain(after, captured, reference.IgnoreCase) : null;
            default:
                var conditional = (ConditionalNode)node;
                return Enter(at.Captures[PlaceOf(conditional.Group)] is null ? conditional.Otherwise : conditional.Then, rest);
        }

        Path Enter(PatternNode part, Agenda? then, int from = 0) => at with { Agenda = Then(part, from, then) };
    }

    // As in .NET, an iteration that reads nothing is the last, unless more are required.
    private Path? StepLoop(Path at, LoopNode loop, Stack<Alternative> untried)
    {
        var (_, count, rest) = at.Agenda!;
        var wasEmpty = count > 0 && at.EmptyIterations > 0;
        var exit = at with { Agenda = rest, EmptyIterations = at.EmptyIterations - (wasEmpty ? 1 : 0) };
        if (count >= loop.Min && (wasEmpty || count == loop.Max))
        {
            return exit;
        }

        var nextCount = loop.Max is null ? Math.Min(count + 1, Math.Max(loop.Min, 1)) : count + 1;
        var again = exit with { Agenda = Then(loop.Body, 0, Then(loop, nextCount, rest)), EmptyIterations = exit.EmptyIterations + 1 };
        return count < loop.Min ? again : loop.IsLazy ? Choose(at, exit, again, untried) : Choose(at, again, exit, untried);
    }

    private Path? Choose(Path at, Path first, Path second, Stack<Alternative> untried)
    {
        _budget.Spend(WorkPerChoice);
        var situation = new Situation(at.Agenda!, at.Position, at.IsBackwards, at.EmptyIterations, Remembered(at.Captures));
        if (_failed.Contains(situation))
        {
            return null;
        }

        untried.Push(new(null, situation));
        untried.Push(new(second, null));
        return first;
    }

    private string Remembered(TextRange?[] captures)
    {
        if (_referencedGroups.Count + _testedGroups.Count == 0)
        {
            return "";
        }

        var open = captures.Take(_rule.Groups.Declarations.Count)
            .Where((_, index) => _referencedGroups.Contains(_rule.Groups.NumberOfCapture(index)));
        var texts = _referencedGroups.Select(group => captures[PlaceOf(group)] is { } text
            ? string.Join(" ", Enumerable.Range(text.Start, text.Length).Select(index => _text[index]))
            : "none");
        var tested = _testedGroups.Select(group => captures[PlaceOf(group)] is null ? "no" : "yes");
        var remembered = string.Join(",", [.. open.Select(range => range?.ToString()), .. texts, .. tested]);
        _budget.Spend(WorkPerChoice + remembered.Length);
        return remembered;
    }

    private IEnumerable<int>? TextAt(int position, int length) =>
        position + length <= _text.Count ? Enumerable.Range(position, length).Select(index => _text[index]) : null;

    // Spares a long list of words most of its steps.
    private bool FailsAtOnce(PatternNode branch, Path at) =>
        !at.IsBackwards
            && branch is SequenceNode { Parts: [SetNode first, ..] }
            && !(at.Position < _text.Count && first.Set.Contains(_text[at.Position]));

    private Path? Read(Path path, CodePointSet set)
    {
        var index = path.IsBackwards ? path.Position - 1 : path.Position;
        return index >= 0 && index < _text.Count && set.Contains(_text[index]) ? path.MovedTo(path.IsBackwards ? index : index + 1) : null;
    }

    private Path? ReadAgain(Path? path, TextRange captured, bool ignoreCase)
    {
        for (var count = 0; count < captured.Length && path is not null; count++)
        {
            _budget.Spend(WorkPerStep);
            var character = CodePointSet.Of(_text[path.IsBackwards ? captured.End - 1 - count : captured.Start + count]);
            path = Read(path, ignoreCase ? UnicodeTables.WithCaseEquivalents(character) : character);
        }

        return path;
    }

    private Path With(Path path, int place, TextRange? value)
    {
        _budget.Spend(path.Captures.Length);
        TextRange?[] captures = [.. path.Captures];
        captures[place] = value;
        return path with { Captures = captures };
    }

    private Agenda Then(PatternNode node, int done, Agenda? rest)
    {
        var agenda = new Agenda(node, done, rest);
        return _agendas.TryGetValue(agenda, out var known) ? known : _agendas[agenda] = agenda;
    }

    /// <summary>What is left to match: a node, of which some parts, branches or iterations are done, and then the rest.</summary>
    private sealed record Agenda(PatternNode Node, int Done, Agenda? Rest)
    {
        // Equal agendas are one instance, so there is no need to look deeper.
        public bool Equals(Agenda? other) => ReferenceEquals(Node, other?.Node) && Done == other.Done && ReferenceEquals(Rest, other.Rest);

        public override int GetHashCode() => (((RuntimeHelpers.GetHashCode(Node) * 31) + Done) * 31) + RuntimeHelpers.GetHashCode(Rest);
    }

    /// <param name="EmptyIterations">How many of the innermost open iterations have read nothing yet.</param>
    private sealed record Path(Agenda? Agenda, int Position, TextRange?[] Captures, bool IsBackwards, int EmptyIterations)
    {
        public Path MovedTo(int position) => position == Position ? this : this with { Position = position, EmptyIterations = 0 };
    }

    private sealed record Situation(Agenda Agenda, int Position, bool IsBackwards, int EmptyIterations, string Remembered);

    /// <summary>A path to try next, or else the news that every path from a situation has failed.</summary>
    private sealed record Alternative(Path? Path, Situation? Exhausted);
}
