using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Matching;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Compiler.Emit;

/// <summary>
/// Prints one attempt. The code for a part moves <c>at</c> over it, or jumps to the label that it was given for failure.
/// Each method returns the label to which later parts jump when they fail.
/// </summary>
internal sealed partial class MatcherEmitter(MatcherMethod method, SimplePattern pattern)
{
    private const int TestsPerStatement = 3;

    private readonly CharacterTests _tests = new(method.Constants);

    /// <summary>Whether the code sets <c>runEnd</c>, before which no attempt can succeed if this one fails.</summary>
    public bool SetsRunEnd { get; private set; }

    private CodeWriter Code => method.Code;

    public string Write(Matcher matcher, string fail)
    {
        if (matcher is not (SequenceMatcher or AtomicMatcher or PlainMatcher { Source: RuleEndNode }))
        {
            Code.Line($"// {PatternText.Of(matcher.Source)}{(matcher.IsBackwards ? ", going left" : "")}");
        }

        switch (matcher)
        {
            case SequenceMatcher sequence:
                return sequence.Parts.Aggregate(fail, (label, part) => Write(part, label));
            case RowMatcher row:
                WriteRow(row, fail);
                return fail;
            case SetMatcher single:
                var call = single.IsBackwards ? ".Before(ref input, at, ref matches)" : $".Past({MatcherMethod.Text})";
                Move(method.Constants.Set(single.Set) + call, fail);
                return fail;
            case PhraseMatcher phrase:
                Move($"{method.Constants.Phrase(phrase.Letters)}.Past({MatcherMethod.Text})", fail);
                return fail;
            case AssertionMatcher test:
                Code.Line($"if ({_tests.Fails(test.Assertion)}) goto {fail};");
                return fail;
            case AtomicMatcher atomic:
                return Once(atomic.Undoes, fail, label => Write(atomic.Body, label));
            case RunMatcher run:
                return WriteRun(run, fail);
            case LoopMatcher loop:
                return WriteLoop(loop, fail);
            case ChoiceMatcher or IfSetMatcher:
                return matcher.Retries ? WriteBranches(matcher, fail) : Once(matcher.Undoes, fail, label => WriteBranches(matcher, label));
            case LookaroundMatcher look:
                return WriteLookaround(look, fail);
            case RecordingMatcher recording:
                return WriteRecording(recording, fail);
            default:
                return WritePlain((PlainMatcher)matcher, fail);
        }
    }

    private string Variable(int variable) => pattern.Variables[variable].Name;

    private void Move(string call, string fail) => Code.Line($"if ((at = {call}) < 0) goto {fail};");

    private string Once(IReadOnlyList<int> undoes, string fail, Func<string, string> write)
    {
        fail = method.Undoable([.. undoes.Select(Variable)], fail);
        method.Once(() => write(fail));
        return fail;
    }

    private void WriteRow(RowMatcher row, string fail)
    {
        var tests = _tests.RowFails(row.Sets, row.IsBackwards).ToList();
        for (var start = 0; start < tests.Count; start += TestsPerStatement)
        {
            Code.Line($"if ({string.Join(" || ", tests.Skip(start).Take(TestsPerStatement))}) goto {fail};");
        }

        if (!row.IsBackwards)
        {
            Code.Line(row.Sets.Count == 1 ? "at++;" : $"at += {row.Sets.Count};");
        }
    }

    private string WriteBranches(Matcher matcher, string fail)
    {
        var name = method.Name("Choice");
        var (start, taken) = (method.Local(name, "Start"), matcher.Retries ? method.Local(name, "Branch") : null);
        var branches = matcher is IfSetMatcher test
            ? [new(test.Then, null, false), new(test.Otherwise, null, false)]
            : ((ChoiceMatcher)matcher).Branches;
        Code.Line($"{start} = at;");
        WriteDispatch(matcher, BranchLabel, fail);

        List<string> retries = [];
        for (var index = 0; index < branches.Count; index++)
        {
            var next = branches[index].Next is { } later ? BranchLabel(later) : fail;
            if (index > 0 || matcher is ChoiceMatcher { Groups.Count: > 0 })
            {
                Code.Label(BranchLabel(index));
                Code.Line($"at = {start};");
            }

            var retry = Write(branches[index].Matcher, next);
            retries.Add(retry == next && !branches[index].YieldsToNext ? fail : retry);
            Code.Line($"{(taken is null ? "" : $"{taken} = {index}; ")}goto {name}_End;");
        }

        Code.Label(name + "_End");
        if (taken is null)
        {
            return fail;
        }

        var label = method.StartRetry(name, start, taken);
        method.Retries.Line("if (matches.Spend()) goto Stop;");
        using (method.Retries.Block($"switch ({taken})"))
        {
            foreach (var index in Enumerable.Range(0, retries.Count).Where(index => retries[index] != fail))
            {
                method.Retries.Line($"case {index}: goto {retries[index]};");
            }

            method.Retries.Line($"default: goto {fail};");
        }

        return label;

        string BranchLabel(int index) => $"{name}_Branch{index + 1}";
    }

    private void WriteDispatch(Matcher matcher, Func<int, string> labelOf, string fail)
    {
        if (matcher is IfSetMatcher test)
        {
            Code.Line($"if ({Variable(test.Node.Variable)} < 0) goto {labelOf(1)};");
        }
        else if (matcher is ChoiceMatcher { Groups: [_, ..] groups })
        {
            Code.Line($"if (matches.EndsAt(at, length)) goto {fail};");
            using (Code.Block("switch (Units.At(ref input, at))"))
            {
                var wide = groups.FirstOrDefault(group => group.Firsts.HasAboveAscii);
                foreach (var group in groups.Where(group => group != wide && group.Firsts.Ascii.Any()))
                {
                    var cases = string.Concat(group.Firsts.Ascii.Select(first => $"case {CSharpText.Value(first)}: "));
                    Code.Line($"{cases}goto {labelOf(group.FirstBranch)};");
                }

                Code.Line($"default: goto {(wide is null ? fail : labelOf(wide.FirstBranch))};");
            }
        }
    }

    private string WriteLookaround(LookaroundMatcher look, string fail)
    {
        var name = method.Name("Look");
        var start = method.Local(name, "Start");
        Code.Line($"{start} = at;");
        if (look.IsNegated)
        {
            var restore = method.Save(name, [.. look.Body.Undoes.Select(Variable)]);
            method.Once(() => Write(look.Body, name + "_Absent"));
            Code.Line($"{restore}goto {fail};");
            Code.Label(name + "_Absent");
        }
        else
        {
            fail = Once(look.Undoes, fail, label => Write(look.Body, label));
        }

        Code.Line($"at = {start};");
        return fail;
    }

    private string WriteRecording(RecordingMatcher recording, string fail)
    {
        if (recording.Node is NoteNode note)
        {
            // A group that has opened must close before the match ends, so its old text is needed only if it is given up.
            string start = Variable(note.Variable), end = Variable(note.Variable + 1);
            fail = method.Undoable(recording.NeedsUndo ? [start, end] : [], fail);
            Code.Line($"{(recording.IsBackwards ? end : start)} = at;");
            fail = Write(recording.Body, fail);
            Code.Line($"{(recording.IsBackwards ? start : end)} = at;");
            return fail;
        }

        if (recording.Node is not RankNode rank)
        {
            var flag = Variable(((FlagNode)recording.Node).Variable);
            fail = method.Undoable([flag], Write(recording.Body, fail));
            Code.Line($"{flag} = 0;");
            return fail;
        }

        var opening = method.Local(method.Name("Group"), "Opening");
        fail = method.Undoable(method.IsInLoop ? [opening] : [], fail);
        Code.Line($"{opening} = at;");
        fail = method.Undoable([Variable(rank.Variable)], Write(recording.Body, fail));
        var text = recording.IsBackwards ? $"at, {opening}" : $"{opening}, at";
        Code.Line($"{Variable(rank.Variable)} = {method.Constants.WordList(rank.Values)}.RankOf(ref input, {text}, ref matches);");
        return fail;
    }

    private string WritePlain(PlainMatcher plain, string fail)
    {
        switch (plain.Source)
        {
            case WordsNode list:
                return WriteWords(list, plain.Retries, fail);
            case RecallNode recall:
                var call = plain.IsBackwards ? "BeforeWord(ref input, at" : "PastWord(ref input, at, length";
                Move($"{method.Constants.WordList(recall.Values)}.{call}, {Variable(recall.Variable)}, ref matches)", fail);
                break;
            case RuleEndNode end:
                WriteRuleEnd(end);
                break;
            default:
                Code.Line($"if (at != matches.PreviousEnd) goto {fail};");
                break;
        }

        return fail;
    }

    private string WriteWords(WordsNode list, bool retries, string fail)
    {
        var name = method.Name("List");
        string start = method.Local(name, "Start"), rank = method.Local(name, "Rank");
        Code.Line($"{start} = at; {rank} = -1;");
        Code.Label(name);
        Move($"{method.Constants.WordList(list.Words)}.Past(ref input, {start}, length, ref {rank}, ref matches)", fail);
        if (!retries)
        {
            return fail;
        }

        var label = method.StartRetry(name, start, rank);
        method.Retries.Line("if (matches.Spend()) goto Stop;");
        method.Retries.Line($"goto {name};");
        return label;
    }

    private void WriteRuleEnd(RuleEndNode end)
    {
        Code.Line("if (matches.IsUndecided) goto Stop;");
        Code.Line("matches.Add(start, at);");
        for (var variable = 0; variable < 2 * pattern.GroupCount; variable += 2)
        {
            Code.Line($"matches.AddGroup({Variable(variable)}, {Variable(variable + 1)});");
        }

        if (pattern.NotedGroups.Count > 1)
        {
            Code.Line($"matches.AddRule({end.Rule});");
        }

        Code.Line("goto Matched;");
    }
}
