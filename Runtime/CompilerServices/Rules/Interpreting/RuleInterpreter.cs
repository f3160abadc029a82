namespace TransducerGen.CompilerServices;

/// <summary>
/// Runs a <see cref="RuleProgram"/> by backtracking, but never twice from the same state and position, so its time is linear.
/// All that it knows is in this object, with positions counted from the start of the whole input, so an attempt can wait for more text.
/// </summary>
internal sealed partial class RuleInterpreter
{
    // An outcome is one of these, or else the depth of the outermost scope whose end was reached before the failure.
    private const int Unknown = -1;
    private const int Failed = 0;

    private const int Waits = -2;
    private const int Accepted = -3;

    [ThreadStatic]
    private static RuleInterpreter? s_spare;

    private readonly Memo _memo = new();
    private RuleProgram _program = null!;
    private long _history;

    // -1 until they are set.
    private long[] _variables = [];
    private long _previousEnd;

    // Of the text at hand.
    private long _offset;

    private int _next;
    private long _position;

    // How far the next instruction had got: members taken, the start of a run, or the last rank. Unknown if it has not begun.
    private long _progress;

    private CharacterSet? _tail;

    /// <summary>Whether an attempt is waiting for more text.</summary>
    public bool IsSuspended { get; private set; }

    /// <summary>
    /// Whether the last match has not ended yet. A <i>tail</i> is a run at the end of a rule whose replacement does not use it,
    /// so the match was noted at once, and the text of the run need not be held.
    /// </summary>
    public bool IsInTail => _tail is not null;

    public static RuleInterpreter Rent(RuleProgram program, int lookbehind)
    {
        var interpreter = s_spare ?? new();
        s_spare = null;
        (interpreter._program, interpreter._history) = (program, 4L * lookbehind);
        if (interpreter._variables.Length < program.Variables)
        {
            (interpreter._variables, interpreter._kept) = (new long[program.Variables], new long[program.Variables]);
        }

        return interpreter;
    }

    public void Release()
    {
        _memo.Clear();
        ReplaceFrames([]);
        (_program, _tail, IsSuspended) = (null!, null, false);
        s_spare = this;
    }

    /// <summary>Makes or continues the next attempt, and moves <see cref="Matches.Position"/> on. False if that needs more text.</summary>
    public bool TryAttempt<TUnit>(ref TUnit input, int length, long offset, ref Matches matches)
    {
        _offset = offset;
        if (!IsSuspended && !TryBegin(ref input, length, ref matches))
        {
            return false;
        }

        var outcome = Run(ref input, length, ref matches);
        IsSuspended = outcome == Waits;
        if (IsSuspended)
        {
            return false;
        }

        int start = matches.Position, end = outcome == Accepted ? Here : start;
        if (outcome == Accepted)
        {
            Note(start, end, ref matches);
        }

        matches.Position = end > start ? end : start < length ? matches.Align(ref input, start + 1, length) : -1;
        return true;
    }

    /// <summary>Passes what the text has of the tail, and gives the offset after it.</summary>
    public int PassTail<TUnit>(ref TUnit input, int length, ref Matches matches)
    {
        matches.Position = matches.PreviousEnd = _tail!.Skip(ref input, matches.Position, length, ref matches);
        _tail = matches.Position < length ? null : _tail;
        return matches.Position;
    }

    private int Here => (int)(_position - _offset);

    private bool TryBegin<TUnit>(ref TUnit input, int length, ref Matches matches)
    {
        matches.Position = _program.NonStarters.Skip(ref input, matches.Position, length, ref matches);
        if (matches.Position == length && matches.MoreInput)
        {
            return false;
        }

        (_next, _position, _progress, _frameCount) = (0, _offset + matches.Position, Unknown, 0);
        _previousEnd = _offset + matches.PreviousEnd;
        _memo.Floor = _position - _history;
        _variables.AsSpan(0, _program.Variables).Fill(-1);
        return true;
    }

    private void Note(int start, int end, ref Matches matches)
    {
        matches.Add(start, end);
        for (var variable = 0; variable < 2 * _program.Groups; variable += 2)
        {
            var isSet = _variables[variable] >= 0;
            matches.AddGroup(isSet ? (int)(_variables[variable] - _offset) : -1, isSet ? (int)(_variables[variable + 1] - _offset) : -1);
        }

        if (_program.NotesRule)
        {
            matches.AddRule(_program.Instructions[_next].A);
        }
    }

    private int Run<TUnit>(ref TUnit input, int length, ref Matches matches)
    {
        var instructions = _program.Instructions;
        while (true)
        {
            matches.Resume();
            var outcome = Execute(in instructions[_next++], ref input, length, ref matches);
            if (outcome is Waits or Accepted)
            {
                _next--;
                return outcome;
            }

            _progress = Unknown;
            if (outcome != Unknown && !TryBacktrack(outcome, ref input, ref matches))
            {
                return Failed;
            }
        }
    }

    /// <summary>Unknown if the run goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Execute<TUnit>(in Instruction instruction, ref TUnit input, int length, ref Matches matches)
    {
        var (operation, a, b, c) = instruction;
        switch (operation)
        {
            case Operation.Take:
                return Take(_program.Sets[a], b, ref input, length, ref matches);
            case Operation.TakeBack:
                return MoveTo(_program.Sets[a].Before(ref input, Here, ref matches), ref matches);
            case Operation.GreedyRun:
                return RunGreedily(instruction, ref input, length, ref matches);
            case Operation.LazyRun:
                return RunLazily(instruction, ref input, length, ref matches);
            case Operation.Word:
                return TakeWord(_program.WordLists[a], ref input, length, ref matches);
            case Operation.Visit:
                return Visit(a);
            case Operation.Fork:
                Push(FrameKind.Choice, a, _position, Unknown);
                break;
            case Operation.Jump:
            case Operation.JumpIfBelow when _variables[b] < c:
            case Operation.JumpIfHere when _variables[b] == _position:
                _next = a;
                break;
            case Operation.Assign:
                Assign(a, b);
                break;
            case Operation.Mark:
                Assign(a, _position);
                break;
            case Operation.Count when _variables[a] < b:
                Assign(a, _variables[a] + 1);
                break;
            case Operation.Rank:
                var other = (int)(_variables[c] - _offset);
                Assign(a, _program.WordLists[b].RankOf(ref input, Math.Min(other, Here), Math.Max(other, Here), ref matches));
                break;
            case Operation.Recall when c == 1:
                return MoveTo(_program.WordLists[b].BeforeWord(ref input, Here, (int)_variables[a], ref matches), ref matches);
            case Operation.Recall:
                return MoveTo(_program.WordLists[b].PastWord(ref input, Here, length, (int)_variables[a], ref matches), ref matches);
            case Operation.PreviousEnd when _position != _previousEnd:
                return Failed;
            case Operation.Enter:
                Push(FrameKind.Scope, _next - 1, _position, 0);
                break;
            case Operation.Leave when c == (int)ScopeKind.Atomic:
                Push(FrameKind.Cut, b, 0, 0);
                break;
            case Operation.Leave:
                return b;
            case Operation.Accept:
                return Accepted;
        }

        return Unknown;
    }

    /// <param name="at">The offset that a method of a set or a list gave.</param>
    /// <param name="matches">Tells whether that method met the end of the text.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MoveTo(int at, ref Matches matches)
    {
        if (matches.NeedsInput || at < 0)
        {
            return matches.NeedsInput ? Waits : Failed;
        }

        _position = _offset + at;
        return Unknown;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take<TUnit>(CharacterSet set, int count, ref TUnit input, int length, ref Matches matches)
    {
        for (_progress = Math.Max(_progress, 0); _progress < count; _progress++)
        {
            if (MoveTo(set.Past(ref input, Here, length, ref matches), ref matches) is not Unknown and var outcome)
            {
                return outcome;
            }
        }

        return Unknown;
    }

    private int TakeWord<TUnit>(WordList words, ref TUnit input, int length, ref Matches matches)
    {
        var (start, rank) = (_position, (int)_progress);
        var outcome = MoveTo(words.Past(ref input, Here, length, ref rank, ref matches), ref matches);
        if (outcome == Unknown)
        {
            Push(FrameKind.Choice, _next - 1, start, rank);
        }

        return outcome;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Visit(int site)
    {
        var outcome = OutcomeAt(site, _position);
        if (outcome == Unknown)
        {
            Push(FrameKind.Visit, site, _position, 0);
        }

        return outcome;
    }

    // The loop's outcome at a position is that of the next position, unless that is a plain failure. One frame stands for the whole run.
    private int RunGreedily<TUnit>(in Instruction instruction, ref TUnit input, int length, ref Matches matches)
    {
        var (set, site) = (_program.Sets[instruction.A], instruction.B);
        if (_progress == Unknown && OutcomeAt(site, _progress = _position) is not Unknown and var known)
        {
            return known;
        }

        var outcome = Unknown;
        while (outcome == Unknown && _position < _memo.Highest)
        {
            var at = set.Past(ref input, Here, length, ref matches);
            outcome = at < 0 ? Failed : OutcomeAt(site, _offset + at);
            _position = outcome == Unknown ? _offset + at : _position;
        }

        _position = outcome == Unknown ? _offset + set.Skip(ref input, Here, length, ref matches) : _position;
        if (matches.NeedsInput)
        {
            if (instruction.C == 0 || length == matches.Position)
            {
                return Waits;
            }

            _tail = set;
        }

        Push(FrameKind.GreedyRun, _next - 1, _position, _progress);
        return outcome > Failed ? outcome : Unknown;
    }

    private int RunLazily<TUnit>(in Instruction instruction, ref TUnit input, int length, ref Matches matches)
    {
        var (isFirst, last) = (_progress == Unknown, _position);
        var outcome = isFirst ? Unknown : MoveTo(_program.Sets[instruction.A].Past(ref input, Here, length, ref matches), ref matches);
        outcome = outcome == Unknown ? OutcomeAt(instruction.B, _position) : outcome;
        if (outcome == Unknown)
        {
            Push(FrameKind.LazyRun, _next - 1, _position, isFirst ? _position : _progress);
        }
        else if (outcome != Waits && !isFirst)
        {
            RememberRun(instruction.B, _progress, last, outcome);
        }

        return outcome;
    }
}
