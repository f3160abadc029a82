namespace TransducerGen.CompilerServices;

/// <summary>
/// Numbered registers that can hold any text. Adding at either end, joining and copying take constant time on average.
/// </summary>
/// <typeparam name="TUnit"><see cref="char"/> for UTF-16, <see cref="byte"/> for UTF-8.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Ropes<TUnit>
{
    // A rope up to this long is cheaper to copy than to link.
    private const int ShortLength = 32;

    [ThreadStatic]
    private static Ropes<TUnit>? s_spare;

    private readonly RopeArena<TUnit> _arena = new();
    private readonly TUnit[] _staging = new TUnit[256];
    private Rope[] _ropes = new Rope[8];

    private Ropes()
    {
    }

    /// <summary>The length of a rope.</summary>
    public int Length(int rope) => this[rope].Length;

    /// <summary>Empties a rope.</summary>
    public void Clear(int rope) => this[rope] = default;

    /// <summary>Writes a rope in the manner of <see cref="CompilerServices.Put"/>, and keeps it.</summary>
    public int Put(ref TUnit output, int written, int rope) => _arena.Write(this[rope], ref output, written);

    /// <summary>Adds a piece of the input or of a literal.</summary>
    public void Add(int rope, Side side, ref TUnit text, int start, int end)
    {
        var offset = Extend(rope, side, end - start);
        if (end - start == 1)
        {
            _arena.Text[offset] = Units.Add(ref text, start);
        }
        else
        {
            CompilerServices.Put.Exactly(ref Units.First(_arena.Text), offset, ref text, start, end);
        }
    }

    /// <summary>Adds a literal a number of times.</summary>
    public void AddRepeated(int rope, Side side, ref TUnit text, int length, long times)
    {
        var offset = Extend(rope, side, Sum(0, length * times));
        CompilerServices.Put.Repeated(ref Units.First(_arena.Text), offset, ref text, length, times);
    }

    /// <summary>Adds a function of each character of a piece of the input.</summary>
    public void AddMapped(int rope, Side side, Mapping mapping, int digits, ref TUnit input, int start, int end)
    {
        var staging = new OutputBuffer<TUnit>(_staging);
        var most = Mappings.MaxLength(mapping, digits, end - start);
        if (most > _staging.Length)
        {
            staging.Grow(keep: 0, atLeast: Sum(0, most));
        }

        ref var mapped = ref MemoryMarshal.GetReference(staging.Span);
        Add(rope, side, ref mapped, 0, Mappings.PutSlice(ref mapped, 0, mapping, digits, ref input, start, end));
        staging.Dispose();
    }

    /// <summary>Adds another rope, which is then either kept or empty.</summary>
    public void Join(int rope, Side side, int source, bool keepSource)
    {
        int had = Length(rope), added = Length(source);
        if (had > 0 && added <= ShortLength)
        {
            Add(rope, side, ref _staging[0], 0, Put(ref _staging[0], 0, source));
        }
        else
        {
            _arena.Reserve(0, 5, _ropes);
            var taken = keepSource ? _ropes[source].WithoutSpareRoom() : _ropes[source];
            _ropes[rope] = had == 0 ? taken : side == Side.Back ? Link(_ropes[rope], taken) : Link(taken, _ropes[rope]);
        }

        if (!keepSource)
        {
            _ropes[source] = default;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static Ropes<TUnit> Rent()
    {
        var ropes = s_spare ?? new();
        s_spare = null;
        return ropes;
    }

    internal long TotalLength()
    {
        long total = 0;
        foreach (var rope in _ropes)
        {
            total += rope.Length;
        }

        return total;
    }

    internal void Return()
    {
        _ropes.AsSpan().Clear();
        _arena.Reset();
        s_spare = this;
    }

    private static int Sum(int length, long more) => length + more > Pool.MaxLength ? throw Pool.TooLong() : (int)(length + more);

    private ref Rope this[int rope]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (rope >= _ropes.Length)
            {
                Array.Resize(ref _ropes, 2 * rope);
            }

            return ref _ropes[rope];
        }
    }

    private Rope Link(in Rope left, in Rope right) => left with
    {
        Length = Sum(left.Length, right.Length),
        Tree = _arena.Concatenate(
            _arena.Concatenate(left.Tree, _arena.Leaf(left.BackStart, left.BackEnd)),
            _arena.Concatenate(_arena.Leaf(right.FrontStart, right.FrontEnd), right.Tree)),
        BackStart = right.BackStart,
        BackEnd = right.BackEnd,
        BackLimit = right.BackLimit,
    };

    /// <summary>Lengthens a rope at one end, and tells where in the arena the new text goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Extend(int number, Side side, int count)
    {
        ref var rope = ref this[number];
        var length = Sum(rope.Length, count);
        if ((side == Side.Back ? rope.BackLimit - rope.BackEnd : rope.FrontStart - rope.FrontFloor) < count)
        {
            StartChunk(ref rope, side, count);
        }

        rope.Length = length;
        return side == Side.Back ? (rope.BackEnd += count) - count : rope.FrontStart -= count;
    }

    // Chunks grow with their use, so a rope that is joined after every character wastes little, and one that only grows needs few nodes.
    private void StartChunk(ref Rope rope, Side side, int count)
    {
        var used = side == Side.Back ? rope.BackEnd - rope.BackStart : rope.FrontEnd - rope.FrontStart;
        var size = Math.Max(count, 16 + (2 * Math.Min(used, 512)));
        _arena.Reserve(size, 2, _ropes);
        var start = _arena.TakeText(size);
        if (side == Side.Back)
        {
            rope.Tree = _arena.Concatenate(rope.Tree, _arena.Leaf(rope.BackStart, rope.BackEnd));
            (rope.BackStart, rope.BackEnd, rope.BackLimit) = (start, start, start + size);
        }
        else
        {
            rope.Tree = _arena.Concatenate(_arena.Leaf(rope.FrontStart, rope.FrontEnd), rope.Tree);
            (rope.FrontFloor, rope.FrontStart, rope.FrontEnd) = (start, start + size, start + size);
        }
    }
}
