using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Matching;

/// <summary>
/// Decides where a matcher may have to go back. Most loops and choices of real patterns are settled by the next character,
/// and those keep no way back at all.
/// </summary>
/// <param name="Backwards">Whether the part is read to the left.</param>
/// <param name="IsOnEveryPath">Whether every match goes through the part once.</param>
/// <param name="Leading">The loop that starts the pattern, if there is one.</param>
internal sealed record MatcherPlanner(bool Backwards, bool IsOnEveryPath, LoopNode? Leading)
{
    // Up to these counts, the required members of a loop are written out.
    private const int MostUnrolled = 4;
    private const int MostUnrolledAscii = 8;

    // Past this share of the text, a scan for the next character stops too often.
    private const double MostSought = 0.3;

    private MatcherPlanner Optional => this with { IsOnEveryPath = false };

    public static Matcher Plan(SimplePattern pattern)
    {
        // With a back-reference or a conditional, what follows a run can depend on where it began.
        var leading = pattern.Variables.Any(variable => variable.Values > 0) ? null : LeadingRun(pattern.Root);
        return new MatcherPlanner(Backwards: false, IsOnEveryPath: true, leading).Plan(pattern.Root, Follow.End);
    }

    private static LoopNode? LeadingRun(PatternNode node) => node switch
    {
        LoopNode { Body: SetNode, Max: null } loop => loop,
        NoteNode note => LeadingRun(note.Body),
        SequenceNode sequence when sequence.Parts.FirstOrDefault(part => part is not LookaroundNode) is { } first => LeadingRun(first),
        _ => null,
    };

    private static bool IsAscii(CodePointSet set) => set.IsEmpty || set.Max < 128;

    private static bool IsNarrow(CodePointSet set) => RoughSet.Of(set).Frequency < 0.85;

    private static IReadOnlyList<int> UndoneBy(IEnumerable<Matcher> parts) => [.. parts.SelectMany(part => part.Undoes).Distinct()];

    private static Matcher Once(Matcher matcher) =>
        matcher.Retries ? new AtomicMatcher(matcher.Source, matcher) { Undoes = matcher.Undoes } : matcher;

    private Matcher Plan(PatternNode node, Follow follow)
    {
        switch (node)
        {
            case SetNode or SequenceNode:
            case LoopNode { Body: SetNode } when !Backwards:
                return Sequence(node, follow);
            case LoopNode loop:
                return Loop(loop, follow);
            case ChoiceNode choice:
                return ChoicePlanner.Plan(choice, follow, Backwards, branch => Optional.Plan(branch, follow));
            case AtomicNode atomic:
                return Once(Plan(atomic.Body, Follow.End));
            case LookaroundNode when Assertion.Of(node) is { } assertion:
                return new AssertionMatcher(node, assertion);
            case LookaroundNode look:
                var inner = new MatcherPlanner(look.IsBehind, IsOnEveryPath && !look.IsNegated, null).Plan(look.Body, Follow.End);
                return new LookaroundMatcher(node, inner, look.IsNegated) { Undoes = look.IsNegated ? [] : inner.Undoes };
            case RecordingNode recording:
                return Recording(recording, follow);
            case IfSetNode test:
                Matcher then = Optional.Plan(test.Then, follow), otherwise = Optional.Plan(test.Otherwise, follow);
                return new IfSetMatcher(test, then, otherwise)
                {
                    Retries = then.Retries || otherwise.Retries,
                    Undoes = UndoneBy([then, otherwise]),
                };
            default:
                return new PlainMatcher(node) { Retries = node is WordsNode && !follow.IsCertain, IsBackwards = Backwards };
        }
    }

    private RecordingMatcher Recording(RecordingNode node, Follow follow)
    {
        var body = Plan(node.Body, follow);
        int[] own = node switch
        {
            NoteNode note => IsOnEveryPath ? [] : [note.Variable, note.Variable + 1],
            RankNode rank => [rank.Variable],
            _ => [((FlagNode)node).Variable],
        };
        return new(node, body, NeedsUndo: own.Length > 0)
        {
            Retries = body.Retries,
            Undoes = [.. body.Undoes.Union(own)],
            IsBackwards = Backwards,
        };
    }

    private Matcher Sequence(PatternNode node, Follow follow)
    {
        // From the last part that is matched to the first, as each needs to know what follows it.
        List<Matcher> matchers = [];
        var parts = Simplifier.PartsOf(node);
        for (var place = 0; place < parts.Count; place++)
        {
            var index = Backwards ? place : parts.Count - 1 - place;
            var part = parts[index];
            if (OneSided(parts, index) is { } assertion)
            {
                matchers.Add(new AssertionMatcher(part, assertion));
            }
            else if (part is LoopNode { Body: SetNode member } loop && !Backwards)
            {
                var unrolled = loop.Min <= (IsAscii(member.Set) ? MostUnrolledAscii : MostUnrolled) ? loop.Min : 0;
                matchers.AddRange(unrolled == loop.Max ? [] : [Run(loop, member.Set, unrolled, follow)]);
                matchers.AddRange(Enumerable.Repeat(new SetMatcher(member, member.Set), unrolled));
            }
            else
            {
                matchers.Add(part is SetNode single ? new SetMatcher(single, single.Set) { IsBackwards = Backwards } : Plan(part, follow));
            }

            follow = follow.After(part, Backwards);
        }

        matchers.Reverse();
        var joined = JoinSets(matchers);
        return joined is [var only]
            ? only
            : new SequenceMatcher(node, joined) { Retries = joined.Any(part => part.Retries), Undoes = UndoneBy(joined) };
    }

    // Beside a part that takes a word character, \b needs to look only the other way.
    private static Assertion? OneSided(IReadOnlyList<PatternNode> parts, int index)
    {
        if (Assertion.Of(parts[index]) is not { Kind: AssertionKind.Boundary, IsNegated: false, Set: var word })
        {
            return null;
        }

        return index + 1 < parts.Count && IsWordAt(parts[index + 1], backwards: false) ? new(AssertionKind.Behind, word, IsNegated: true)
            : index > 0 && IsWordAt(parts[index - 1], backwards: true) ? new(AssertionKind.Ahead, word, IsNegated: true)
            : null;

        bool IsWordAt(PatternNode part, bool backwards) => !part.CanBeEmpty && Follow.End.After(part, backwards).Next is var edge
            && edge.Ascii.All(word.Contains) && edge.Above.All(set => set.Except(word) is { IsEmpty: true } or { Max: < 128 });
    }

    private List<Matcher> JoinSets(List<Matcher> parts)
    {
        List<Matcher> joined = [];
        for (int start = 0, end; start < parts.Count; start = end)
        {
            var isRow = parts[start] is SetMatcher first && IsAscii(first.Set);
            end = start;
            while (end < parts.Count
                && parts[end] is SetMatcher next
                && (isRow ? IsAscii(next.Set) : !Backwards && Simplifier.IsWideLetter(next.Set)))
            {
                end++;
            }

            List<SetMatcher> sets = [.. parts.GetRange(start, end - start).Cast<SetMatcher>()];
            if (Backwards)
            {
                sets.Reverse();
            }

            var source = SequenceNode.Of([.. sets.Select(set => set.Source)]);
            joined.Add(
                isRow ? new RowMatcher(source, [.. sets.Select(set => set.Set)]) { IsBackwards = Backwards }
                : sets.Count > 1 ? new PhraseMatcher(source, [.. sets.Select(set => set.Set)])
                : parts[start]);
            end = Math.Max(end, start + 1);
        }

        return joined;
    }

    private RunMatcher Run(LoopNode loop, CodePointSet set, int unrolled, Follow follow)
    {
        var endsWord = loop is { Min: > 0, IsLazy: false } && follow.Boundary is { } word && set.Except(word).IsEmpty;
        var takesAll = !RoughSet.Of(set).MayOverlap(follow.Next) || endsWord || (follow.IsCertain && !loop.IsLazy);
        var (min, max) = (loop.Min - unrolled, (loop.IsLazy && follow.IsCertain ? loop.Min : loop.Max) - unrolled);
        var greed = takesAll || min == max ? Greed.Possessive : loop.IsLazy ? Greed.Lazy : Greed.Greedy;
        var seeks = greed != Greed.Possessive
            && max is null
            && follow.Next.Frequency < MostSought
            && (greed == Greed.Lazy || !IsNarrow(set));
        var source = new LoopNode(loop.Body, min, max, loop.IsLazy);
        var hopeless = !seeks ? null : greed == Greed.Lazy ? set.Intersect(follow.Next.Outside()) : follow.Next.Outside();

        // Going forwards, a search for a literal would not notice the end of the run, unless that is the end of the text.
        var seeksLiteral = follow.Literal.Length > 1
            && (greed == Greed.Greedy || (greed == Greed.Lazy && set == CodePointSet.All))
            && max is null;
        return new(source, set, min, max, greed)
        {
            Retries = greed != Greed.Possessive,
            Hopeless = hopeless,
            Sought = seeksLiteral && !IsNarrow(set) ? follow.Literal : null,
            Leads = ReferenceEquals(loop, Leading) && max is null,
        };
    }

    private LoopMatcher Loop(LoopNode loop, Follow follow)
    {
        var max = loop.IsLazy && follow.IsCertain ? loop.Min : loop.Max;
        var iteration = follow.Loose().After(loop.Body, Backwards);

        // After an iteration come more of them, or the rest. While more are required, success is not certain.
        var afterBody = new Follow(iteration.Next.Union(follow.Next), follow.IsCertain && loop.Min <= 1);
        var body = Optional.Plan(loop.Body, afterBody);
        body = afterBody.IsCertain ? Once(body) : body;

        var keepsAll = follow.IsCertain || loop.Min == max || (!loop.Body.CanBeEmpty && !iteration.Next.MayOverlap(follow.Next));
        var greed = keepsAll && !body.Retries ? Greed.Possessive : loop.IsLazy ? Greed.Lazy : Greed.Greedy;
        return new(loop, body, loop.Min, max, greed) { Retries = greed != Greed.Possessive, Undoes = body.Undoes };
    }
}
