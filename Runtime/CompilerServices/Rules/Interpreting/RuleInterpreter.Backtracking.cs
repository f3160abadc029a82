namespace TransducerGen.CompilerServices;

// Going back, and remembering on the way what came of each site. Reaching the end of a scope is treated as a failure that skips
// all choices down to the scope's start: at once for lookaround, and for an atomic group when the rest of the pattern has failed.
internal sealed partial class RuleInterpreter
{
    private Frame[] _frames = [];
    private int _frameCount;

    // The variables that the lookaround being left has set, plus 2; 0 for the others.
    private long[] _kept = [];
    private bool _isKeeping;

    private enum FrameKind
    {
        /// <summary>Another way: an instruction, its position and its progress.</summary>
        Choice,

        /// <summary>A variable and its old value.</summary>
        Undo,

        /// <summary>A site and its position.</summary>
        Visit,

        /// <summary>An instruction, the end of its run so far, and the start.</summary>
        GreedyRun,

        /// <inheritdoc cref="GreedyRun"/>
        LazyRun,

        /// <summary>An <see cref="Operation.Enter"/> and its position.</summary>
        Scope,

        /// <summary>The depth of an atomic group that was left.</summary>
        Cut,
    }

    /// <summary>False if no way is left.</summary>
    private bool TryBacktrack<TUnit>(int outcome, ref TUnit input, ref Matches matches)
    {
        while (_frameCount > 0)
        {
            var (kind, number, position, extra) = _frames[--_frameCount];
            switch (kind)
            {
                case FrameKind.Choice or FrameKind.LazyRun when outcome == Failed:
                    (_next, _position, _progress) = (number, position, extra);
                    return true;
                case FrameKind.Undo:
                    if (outcome != Failed && _kept[number] == 0)
                    {
                        (_kept[number], _isKeeping) = (_variables[number] + 2, true);
                    }

                    _variables[number] = extra;
                    break;
                case FrameKind.Visit:
                    Remember(number, position, outcome);
                    break;
                case FrameKind.GreedyRun when outcome == Failed && position > extra:
                    Remember(_program.Instructions[number].B, position, outcome);
                    matches.DecodeBefore(ref input, (int)(position - _offset), out var width);
                    (_next, _position) = (number + 1, Math.Max(position - width, extra));
                    Push(kind, number, _position, extra);
                    return true;
                case FrameKind.GreedyRun or FrameKind.LazyRun:
                    RememberRun(_program.Instructions[number].B, extra, position, outcome);
                    break;
                case FrameKind.Cut when outcome == Failed:
                    outcome = number;
                    break;
                case FrameKind.Scope when outcome == Failed || outcome == _program.Instructions[number].B:
                    if (TryGoOnAfter(_program.Instructions[number], position, reachedEnd: outcome != Failed))
                    {
                        return true;
                    }

                    outcome = Failed;
                    break;
            }
        }

        return false;
    }

    private bool TryGoOnAfter(in Instruction enter, long position, bool reachedEnd)
    {
        var goesOn = enter.C == (int)(reachedEnd ? ScopeKind.Lookaround : ScopeKind.NegativeLookaround);
        for (var variable = 0; _isKeeping && variable < _program.Variables; variable++)
        {
            if (goesOn && _kept[variable] != 0)
            {
                Assign(variable, _kept[variable] - 2);
            }

            _kept[variable] = 0;
        }

        (_next, _position, _isKeeping) = (enter.A, position, false);
        return goesOn;
    }

    // Plane 0 says that the outcome is known, a positive plane that it is that depth, and a negative one holds a kept variable.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OutcomeAt(int number, long position)
    {
        if (position > _memo.Highest)
        {
            return Unknown;
        }

        var site = _program.Sites[number];
        var key = new MemoKey(number, StateAt(site, position));
        return !_memo.Holds(key, position) ? Unknown : site.Depth == 0 ? Failed : OutcomeInScope(site, key, position);
    }

    private int OutcomeInScope(Site site, MemoKey key, long position)
    {
        var depth = site.Depth;
        while (depth > 0 && !_memo.Holds(key with { Plane = depth }, position))
        {
            depth = depth > site.LookaroundDepth ? depth - 1 : Failed;
        }

        for (var variable = 0; site.KeepsVariables && depth == site.LookaroundDepth && variable < _program.Variables; variable++)
        {
            (_kept[variable], _isKeeping) = (_memo.NumberAt(key with { Plane = ~variable }, position), true);
        }

        return depth;
    }

    private void Remember(int number, long position, int outcome)
    {
        var site = _program.Sites[number];
        var key = new MemoKey(number, StateAt(site, position));
        _memo.Add(key, position);
        if (outcome == Failed)
        {
            return;
        }

        _memo.Add(key with { Plane = outcome }, position);
        for (var variable = 0; site.KeepsVariables && outcome == site.LookaroundDepth && variable < _program.Variables; variable++)
        {
            if (_kept[variable] != 0)
            {
                _memo.SetNumber(key with { Plane = ~variable }, position, _kept[variable]);
            }
        }
    }

    // No run comes to a position inside a character, so those may be remembered along with the others.
    private void RememberRun(int site, long first, long last, int outcome)
    {
        for (var position = first; position <= last; position++)
        {
            Remember(site, position, outcome);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long StateAt(Site site, long position)
    {
        long state = 0;
        foreach (var (kind, variable, radix) in site.Digits)
        {
            var digit = kind switch
            {
                DigitKind.Value => _variables[variable] + 1,
                DigitKind.Distance => Math.Abs(position - _variables[variable]),
                _ => Math.Max(0, position - _previousEnd + (radix / 2)),
            };
            state = (state * radix) + Math.Min(digit, radix - 1);
        }

        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int variable, long value)
    {
        Push(FrameKind.Undo, variable, 0, _variables[variable]);
        _variables[variable] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(FrameKind kind, int number, long position, long extra)
    {
        if (_frameCount == _frames.Length)
        {
            var larger = Pool.RentLarger<Frame>(_frames.Length);
            Array.Copy(_frames, larger, _frameCount);
            ReplaceFrames(larger);
        }

        _frames[_frameCount++] = new(kind, number, position, extra);
    }

    // Positions are not text, so there is nothing to clear.
    private void ReplaceFrames(Frame[] frames)
    {
        if (_frames.Length > 0)
        {
            Pool.Return(_frames, used: 0);
        }

        _frames = frames;
    }

    private readonly record struct Frame(FrameKind Kind, int Number, long Position, long Extra);
}
