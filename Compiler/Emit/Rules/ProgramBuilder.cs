using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Core;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>
/// Writes the rules as instructions for the runtime's interpreter; its RuleProgram describes them and the format.
/// A site stands before every choice, so no choice is made twice in one state at one position.
/// </summary>
internal sealed class ProgramBuilder(SimplePattern pattern)
{
    // The most code units that a character has.
    private const int MostUnits = 4;

    private readonly List<(Operation Operation, int A, int B, int C)> _instructions = [];
    private readonly List<Scope> _sites = [];
    private readonly Numbering<CodePointSet> _sets = new();
    private readonly Numbering<Words> _lists = new();
    private int _variables = pattern.Variables.Count;

    private enum Operation
    {
        Take, TakeBack, GreedyRun, LazyRun, Word, Visit, Fork, Jump, JumpIfBelow, JumpIfHere,
        Assign, Mark, Count, Rank, Recall, PreviousEnd, Enter, Leave, Accept,
    }

    private enum ScopeKind { Atomic, Lookaround, NegativeLookaround }

    private enum DigitKind { Value, Distance, PreviousEnd }

    /// <summary>The C# that makes the program.</summary>
    /// <exception cref="LimitExceededException">Its states cannot be numbered.</exception>
    public static string Expression(SimplePattern pattern, RuleSet rules, RuleConstants constants)
    {
        var (numbers, ranges, words) = Build(pattern, rules, constants.LayoutOf);
        var packed = constants.Pack("PackedProgram", numbers);
        var lists = string.Concat(words.Select(list => ", " + constants.WordList(list)));
        return $"new RuleProgram({packed}, new string[] {{ {string.Join(", ", ranges)} }}{lists})";
    }

    /// <summary>What the arguments of a RuleProgram are made from.</summary>
    /// <exception cref="LimitExceededException">Its states cannot be numbered.</exception>
    public static (string Numbers, IEnumerable<string> AboveAscii, IEnumerable<Words> Lists) Build(
        SimplePattern pattern, RuleSet rules, Func<CodePointSet, SetLayout> layoutOf)
    {
        var builder = new ProgramBuilder(pattern);
        var patterns = rules.Rules.Count == 1 ? [pattern.Root] : Extent.Children(pattern.Root);
        builder.AddChoice(
            patterns.Count, index => builder.AddRule(patterns[index], usesMatch: rules.Rules[index].Slots.Any(slot => slot.Group == 0)));

        var ranges = new Numbering<string>();
        return (builder.Pack(layoutOf, ranges), ranges.Values, builder._lists.Values);
    }

    private static bool HasPreviousEnd(PatternNode node) => Extent.Descendants(node).Exists(part => part is PreviousMatchEndNode);

    private string Pack(Func<CodePointSet, SetLayout> layoutOf, Numbering<string> ranges)
    {
        var nonStarters = _sets.NumberOf(pattern.Root.CanBeEmpty ? CodePointSet.Empty : Follow.End.After(pattern.Root).Next.Outside());
        var packer = new NumberPacker();
        packer.Add(pattern.GroupCount, _variables, pattern.NotedGroups.Count > 1 ? 1 : 0);
        packer.AddList([.. _sets.Values.Select(layoutOf)], set =>
        {
            packer.AddList(set.Ascii.ToCharArray(), unit => packer.Add(unit));
            packer.Add(set.AboveAscii is null ? 0 : ranges.NumberOf(set.AboveAscii) + 1, set.IsInverted ? 1 : 0);
        });
        packer.Add(nonStarters);
        packer.AddList(_sites, site =>
        {
            packer.Add(site.Depth, site.LookaroundDepth, site.KeepsVariables ? 1 : 0);
            packer.AddList(site.Digits, digit => packer.Add((int)digit.Kind, digit.Variable, digit.Radix));
        });
        packer.AddList(_instructions, instruction => packer.Add((int)instruction.Operation, instruction.A, instruction.B, instruction.C));
        return packer.ToString();
    }

    private void AddRule(PatternNode rule, bool usesMatch)
    {
        var read = Extent.Descendants(rule)
            .Select(node => node switch { RecallNode recall => recall.Variable, IfSetNode test => test.Variable, _ => -1 });
        var variables = read.Where(variable => variable >= 0).Distinct();
        List<Digit> digits =
            [.. variables.Select(variable => new Digit(DigitKind.Value, variable, pattern.Variables[variable].Values + 1))];
        if (HasPreviousEnd(rule))
        {
            var reach = Math.Min(int.MaxValue / (4 * MostUnits), Extent.Lookbehind(rule, HasPreviousEnd));
            digits.Add(new(DigitKind.PreviousEnd, 0, 2 * ((MostUnits * reach) + 2)));
        }

        Add(rule, new(digits, digits));
        if (!usesMatch && Simplifier.PartsOf(rule) is [.., LoopNode { Body: SetNode, Max: null, IsLazy: false }, _])
        {
            _instructions[^2] = _instructions[^2] with { C = 1 };
        }
    }

    private void Add(PatternNode node, Scope scope)
    {
        switch (node)
        {
            case SetNode single:
                Emit(scope.IsBackwards ? Operation.TakeBack : Operation.Take, _sets.NumberOf(single.Set), 1);
                break;
            case SequenceNode sequence:
                foreach (var part in scope.IsBackwards ? sequence.Parts.Reverse() : sequence.Parts)
                {
                    Add(part, scope);
                }

                break;
            case ChoiceNode choice:
                Visit(scope);
                AddChoice(choice.Branches.Count, index => Add(choice.Branches[index], scope));
                break;
            case LoopNode { Body: SetNode single } loop when !scope.IsBackwards:
                AddRun(loop, single, scope);
                break;
            case LoopNode loop:
                AddLoop(loop, scope);
                break;
            case WordsNode list:
                Visit(scope);
                Emit(Operation.Word, _lists.NumberOf(list.Words));
                break;
            case AtomicNode atomic:
                AddScope(ScopeKind.Atomic, atomic.Body, scope with { Depth = scope.Depth + 1 });
                break;
            case LookaroundNode look:
                AddLookaround(look, scope);
                break;
            case RecordingNode recording:
                AddRecording(recording, scope);
                break;
            case RecallNode recall:
                Emit(Operation.Recall, recall.Variable, _lists.NumberOf(recall.Values), scope.IsBackwards ? 1 : 0);
                break;
            case IfSetNode test:
                var toOtherwise = Emit(Operation.JumpIfBelow, 0, test.Variable, 0);
                Add(test.Then, scope);
                var toEnd = Emit(Operation.Jump);
                Land(toOtherwise);
                Add(test.Otherwise, scope);
                Land(toEnd);
                break;
            default:
                Emit(node is RuleEndNode ? Operation.Accept : Operation.PreviousEnd, (node as RuleEndNode)?.Rule ?? 0);
                break;
        }
    }

    private void AddChoice(int count, Action<int> addBranch)
    {
        List<int> toEnd = [];
        for (var index = 0; index < count - 1; index++)
        {
            var toNext = Emit(Operation.Fork);
            addBranch(index);
            toEnd.Add(Emit(Operation.Jump));
            Land(toNext);
        }

        addBranch(count - 1);
        toEnd.ForEach(Land);
    }

    private void AddRun(LoopNode loop, SetNode single, Scope scope)
    {
        if (loop.Min > 0)
        {
            Emit(Operation.Take, _sets.NumberOf(single.Set), loop.Min);
        }

        if (loop.Max is null)
        {
            Emit(loop.IsLazy ? Operation.LazyRun : Operation.GreedyRun, _sets.NumberOf(single.Set), SiteIn(scope));
        }
        else if (loop.Max > loop.Min)
        {
            AddLoop(new(single, 0, loop.Max - loop.Min, loop.IsLazy), scope);
        }
    }

    private void AddLoop(LoopNode loop, Scope scope)
    {
        // Without a maximum, counts past the minimum are all alike.
        var (most, count, start) = (loop.Max ?? loop.Min, _variables++, _variables++);
        scope = most == 0 ? scope : scope.With(new(DigitKind.Value, count, most + 2));
        Emit(Operation.Assign, count, 0);

        var head = _instructions.Count;
        List<int> toTurn = loop.Min > 0 ? [Emit(Operation.JumpIfBelow, 0, count, loop.Min)] : [];
        List<int> toEnd = [];
        if (loop.Max is { } max)
        {
            Emit(Operation.JumpIfBelow, _instructions.Count + 2, count, max);
            toEnd.Add(Emit(Operation.Jump));
        }

        Visit(scope);
        (loop.IsLazy ? toTurn : toEnd).Add(Emit(Operation.Fork));
        toEnd.AddRange(loop.IsLazy ? [Emit(Operation.Jump)] : []);

        toTurn.ForEach(Land);
        Emit(Operation.Count, count, most);
        if (loop.Body.CanBeEmpty)
        {
            Emit(Operation.Mark, start);
            Add(loop.Body, scope.With(new(DigitKind.Distance, start, 2)));
            Emit(Operation.JumpIfBelow, head, count, loop.Min);
            toEnd.Add(Emit(Operation.JumpIfHere, 0, start));
        }
        else
        {
            Add(loop.Body, scope);
        }

        Emit(Operation.Jump, head);
        toEnd.ForEach(Land);
    }

    // What comes of lookaround does not depend on the loops around it.
    private void AddLookaround(LookaroundNode look, Scope scope) => AddScope(
        look.IsNegated ? ScopeKind.NegativeLookaround : ScopeKind.Lookaround,
        look.Body,
        new(scope.RuleDigits, scope.RuleDigits)
        {
            Depth = scope.Depth + 1,
            LookaroundDepth = scope.Depth + 1,
            KeepsVariables = !look.IsNegated && Extent.Descendants(look).Exists(node => node is RecordingNode),
            IsBackwards = look.IsBehind,
            IsOneTest = scope.IsOneTest || Assertion.Of(look) is not null,
        });

    private void AddScope(ScopeKind kind, PatternNode body, Scope inner)
    {
        var enter = Emit(Operation.Enter, 0, inner.Depth, (int)kind);
        Add(body, inner);
        Emit(Operation.Leave, 0, inner.Depth, (int)kind);
        Land(enter);
    }

    private void AddRecording(RecordingNode recording, Scope scope)
    {
        switch (recording)
        {
            case NoteNode note:
                Emit(Operation.Mark, note.Variable + (scope.IsBackwards ? 1 : 0));
                Add(note.Body, scope);
                Emit(Operation.Mark, note.Variable + (scope.IsBackwards ? 0 : 1));
                break;
            case RankNode rank:
                var opening = _variables++;
                Emit(Operation.Mark, opening);
                Add(rank.Body, scope.With(new(DigitKind.Distance, opening, (MostUnits * rank.Values.MaxLength) + 1)));
                Emit(Operation.Rank, rank.Variable, _lists.NumberOf(rank.Values), opening);
                break;
            default:
                Add(recording.Body, scope);
                Emit(Operation.Assign, ((FlagNode)recording).Variable, 0);
                break;
        }
    }

    private void Visit(Scope scope)
    {
        if (!scope.IsOneTest)
        {
            Emit(Operation.Visit, SiteIn(scope));
        }
    }

    private int SiteIn(Scope scope)
    {
        if (scope.Digits.Aggregate(1.0, (states, digit) => states * digit.Radix) > long.MaxValue / 2)
        {
            throw new LimitExceededException(
                "The pattern's nested loops and referenced groups pass the limit of 2^62 combinations, which is fixed. "
                + "Flatten the pattern.");
        }

        _sites.Add(scope);
        return _sites.Count - 1;
    }

    private int Emit(Operation operation, int a = 0, int b = 0, int c = 0)
    {
        _instructions.Add((operation, a, b, c));
        return _instructions.Count - 1;
    }

    /// <summary>Makes an instruction lead to the next one that is written.</summary>
    private void Land(int instruction) => _instructions[instruction] = _instructions[instruction] with { A = _instructions.Count };

    private sealed record Digit(DigitKind Kind, int Variable, int Radix);

    /// <summary>Where in the pattern instructions are being written.</summary>
    /// <param name="Digits">All that the rest of the run depends on there, besides the position.</param>
    /// <param name="RuleDigits">Those of them that hold throughout the rule.</param>
    private sealed record Scope(IReadOnlyList<Digit> Digits, IReadOnlyList<Digit> RuleDigits)
    {
        public int Depth { get; init; }

        public int LookaroundDepth { get; init; }

        public bool KeepsVariables { get; init; }

        public bool IsBackwards { get; init; }

        /// <summary>Whether it is inside an anchor, which is decided in a few steps and needs no site.</summary>
        public bool IsOneTest { get; init; }

        public Scope With(Digit digit) => this with { Digits = [.. Digits, digit] };
    }
}
