using TransducerGen.Compiler.Planning.Rules.Matching;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

// Loops over one set, which are runs, and loops over anything else.
internal sealed partial class MatcherEmitter
{
    // Up to this many optional members are taken in line.
    private const int MostInline = 3;

    private string WriteRun(RunMatcher run, string fail)
    {
        var name = method.Name("Run");
        SetsRunEnd |= run.Leads;
        if (run.Greed == Greed.Lazy)
        {
            return WriteLazyRun(run, name, fail);
        }

        var floor = run.Greed == Greed.Greedy || run is { Min: > 1, Max: null } ? method.Local(name, "Floor") : null;
        if (run.Max is null)
        {
            WriteWholeRun(run, floor, fail);
        }
        else
        {
            WriteCountedRun(run, name, floor, fail);
        }

        if (run.Greed == Greed.Possessive)
        {
            return fail;
        }

        var end = method.Local(name, "End");
        Code.Label(name);
        Code.Line($"{end} = at;");
        var label = method.StartRetry(name, floor!, end);
        if (run is { Hopeless: not null, Sought: null })
        {
            var hopeless = method.Constants.Set(run.Hopeless);
            method.Retries.Line($"{end} = {hopeless}.SkipBack(ref input, {end}, {floor}, int.MaxValue, ref matches);");
        }

        var before = run.Sought is not null ? $"{method.Constants.Phrase(run.Sought)}.Last(ref input, {floor}, {end}, length, ref matches)"
            : CharacterTests.IsAscii(run.Set) ? $"{end} - 1"
            : $"{method.Constants.Set(run.Set)}.Before(ref input, {end}, ref matches)";
        method.Retries.Line($"if ((at = {before}) < {floor}) goto {fail};");
        method.Retries.Line("if (matches.Spend()) goto Stop;");
        method.Retries.Line($"goto {name};");
        return label;
    }

    private void WriteWholeRun(RunMatcher run, string? floor, string fail)
    {
        if (run.Min == 1)
        {
            var (condition, after) = _tests.Member(run.Set);
            Code.Line($"if ({condition}) at = {after}; else goto {fail};");
        }

        var skip = run.IsMostlyEmpty ? "SkipIfAny" : "Skip";
        var end = run.Set == CodePointSet.All
            ? "length; matches.EndsAt(at, length)"
            : $"{method.Constants.Set(run.Set)}.{skip}({MatcherMethod.Text})";
        Code.Line($"{(floor is null ? "" : $"{floor} = at; ")}{(run.Leads ? "runEnd = " : "")}at = {end};");
        if (run.Min > 1)
        {
            // A character has at least one code unit, so this spares the counting of most runs that are too short.
            Code.Line($"if (at - {floor} < {run.Min}) goto {fail};");
            Code.Line(CharacterTests.IsAscii(run.Set)
                ? $"{floor} += {run.Min};"
                : $"if (({floor} = {method.Constants.Set(run.Set)}"
                    + $".Take(ref input, {floor}, length, {run.Min}, {run.Min}, ref matches)) < 0) goto {fail};");
        }
    }

    private void WriteCountedRun(RunMatcher run, string name, string? floor, string fail)
    {
        var optional = run.Max!.Value - run.Min;
        if (run.Min > 0)
        {
            Take(run, run.Min, floor is null ? run.Max.Value : run.Min, fail);
            optional = floor is null ? 0 : optional;
        }

        if (floor is not null)
        {
            Code.Line($"{floor} = at;");
        }

        if (optional > MostInline)
        {
            Take(run, 0, optional, fail);
        }
        else if (optional > 0)
        {
            var (condition, after) = _tests.Member(run.Set);
            var count = optional == 1 ? null : method.Local(name, "Count");
            Code.Line(count is null
                ? $"if ({condition}) at = {after};"
                : $"for ({count} = 0; {count} < {optional} && {condition}; {count}++) at = {after};");
        }
    }

    private void Take(RunMatcher run, int least, int most, string fail) =>
        Move($"{method.Constants.Set(run.Set)}.Take(ref input, at, length, {least}, {most}, ref matches)", fail);

    private string WriteLazyRun(RunMatcher run, string name, string fail)
    {
        if (run.Min > 0)
        {
            Take(run, run.Min, run.Min, fail);
        }

        var (end, count) = (method.Local(name, "End"), run.Max is null ? null : method.Local(name, "Count"));
        if (count is not null)
        {
            Code.Line($"{count} = {run.Min};");
        }

        Code.Label(name);
        if (run.Sought is not null)
        {
            var sought = method.Constants.Phrase(run.Sought);
            Code.Line($"{(run.Leads ? "runEnd = length; " : "")}{end} = at = {sought}.First({MatcherMethod.Text});");
            Code.Line($"if (at < 0) goto {fail};");
        }
        else
        {
            var skip = run.Hopeless is null ? "" : $" = {method.Constants.Set(run.Hopeless)}.Skip({MatcherMethod.Text})";
            Code.Line($"{(run.Leads ? "runEnd = " : "")}{end} = at{skip};");
        }

        var label = method.StartRetry(name, count is null ? [end] : [end, count]);
        var (condition, after) = _tests.Member(run.Set);
        method.Retries.Line($"at = {end};");
        method.Retries.Line($"if (!({(count is null ? "" : $"{count}++ < {run.Max} && ")}{condition})) goto {fail};");
        method.Retries.Line("if (matches.Spend()) goto Stop;");
        method.Retries.Line($"at = {after};");
        method.Retries.Line($"goto {name};");
        return label;
    }

    private string WriteLoop(LoopMatcher loop, string fail)
    {
        if (loop.Max == 0)
        {
            return fail;
        }

        var name = method.Name("Loop");
        var turns = new Turns(loop, name, method.Local(name, "Count"), method.Local(name, "TurnStart"));
        Code.Line($"{turns.Count} = 0; {turns.Start} = -1;");
        return loop.Greed switch
        {
            Greed.Possessive => Once(loop.Undoes, fail, label => WritePossessiveLoop(turns, label)),
            Greed.Greedy => WriteGreedyLoop(turns, fail),
            _ => WriteLazyLoop(turns, fail),
        };
    }

    private string WritePossessiveLoop(Turns turns, string fail)
    {
        var (loop, name, count, start) = turns;
        Code.Label(name + "_Turn");
        Code.Line("if (matches.Spend()) goto Stop;");
        Code.Line($"{start} = at;");
        Write(loop.Body, name + "_TurnFailed");
        Code.Line($"{count}++;");
        Code.Line($"if ({turns.TurnsAgain}) goto {name}_Turn;");
        Code.Line($"{start} = at;");
        Code.Label(name + "_TurnFailed");
        Code.Line($"at = {start};");
        if (loop.Min > 0)
        {
            Code.Line($"if ({count} < {loop.Min}) goto {fail};");
        }

        return fail;
    }

    private string WriteGreedyLoop(Turns turns, string fail)
    {
        var (loop, name, count, start) = turns;
        var retry = WriteTurn(turns);
        Code.Line($"if ({turns.TurnsAgain}) goto {name}_Turn;");
        Code.Label(name + "_End");
        var label = method.StartRetry(name, count, start);
        WriteLastTurnRetry(turns, retry, fail);

        method.Retries.Label(name + "_TurnFailed");
        WriteTurnUndo(turns);
        method.Retries.Line($"if ({count} >= {loop.Min}) goto {name}_End;");
        method.Retries.Line($"goto {name}_RetryTurn;");
        return label;
    }

    private string WriteLazyLoop(Turns turns, string fail)
    {
        var (loop, name, count, start) = turns;
        var end = method.Local(name, "End");
        Code.Line($"goto {name}_End;");
        var retry = WriteTurn(turns);
        Code.Label(name + "_End");
        Code.Line($"if ({count} < {loop.Min}) goto {name}_Turn;");
        Code.Line($"{end} = at;");
        var label = method.StartRetry(name, count, start, end);
        method.Retries.Line($"at = {end};");
        method.Retries.Line($"if ({turns.TurnsAgain}) goto {name}_Turn;");
        WriteLastTurnRetry(turns, retry, fail);

        method.Retries.Label(name + "_TurnFailed");
        WriteTurnUndo(turns);
        method.Retries.Line($"goto {name}_RetryTurn;");
        return label;
    }

    private string WriteTurn(Turns turns)
    {
        Code.Label(turns.Name + "_Turn");
        Code.Line("if (matches.Spend() || trail.Length - top < MostPushed) goto Stop;");
        method.Push(turns.Start, "at");
        Code.Line($"{turns.Start} = at; {turns.Count}++;");
        return method.InLoop(isInLoop: true, () => Write(turns.Loop.Body, turns.Name + "_TurnFailed"));
    }

    private void WriteLastTurnRetry(Turns turns, string retry, string fail)
    {
        method.Retries.Label(turns.Name + "_RetryTurn");
        method.Retries.Line($"if ({turns.Count} == 0) goto {fail};");
        method.Retries.Line("if (matches.Spend()) goto Stop;");
        method.Retries.Line($"goto {retry};");
    }

    private void WriteTurnUndo(Turns turns)
    {
        MatcherMethod.Pop(method.Retries, turns.Start, "at");
        method.Retries.Line($"{turns.Count}--;");
    }

    /// <summary>A loop with the names of its locals: how many turns it has begun, and where it began the last.</summary>
    private sealed record Turns(LoopMatcher Loop, string Name, string Count, string Start)
    {
        /// <summary>As in .NET, a turn that reads nothing is the last, unless more are required.</summary>
        public string TurnsAgain
        {
            get
            {
                string?[] conditions =
                [
                    Loop.Max is { } max ? $"{Count} < {max}" : null,
                    !Loop.Body.Source.CanBeEmpty ? null : Loop.Min > 1 ? $"(at != {Start} || {Count} < {Loop.Min})" : $"at != {Start}",
                ];
                return string.Join(" && ", conditions.OfType<string>().DefaultIfEmpty("true"));
            }
        }
    }
}
