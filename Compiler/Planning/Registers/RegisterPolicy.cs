using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>How much of a register is tracked at build time. Each level allows fewer shapes than the one before.</summary>
internal enum Tracking
{
    /// <summary>Every piece.</summary>
    AllPieces,

    /// <summary>The last slice or repeat; what comes before it goes into the rope, if there is any.</summary>
    LastPiece,

    /// <summary>Always the rope, followed only by what the state's own loop adds. This leaves one shape for each state.</summary>
    LoopOnly,
}

/// <summary>What <see cref="ShapeExplorer"/> gives up so that the shapes stay few. It only ever moves towards fewer.</summary>
internal sealed class RegisterPolicy(int registerCount)
{
    // Past this many attempts all registers move at once, which bounds the number of attempts.
    private const int MaxChoosyAttempts = 8;

    private readonly Tracking[] _tracking = new Tracking[registerCount];
    private readonly Dictionary<(int State, int Register), bool> _paddings = [];
    private int _attempts;

    public Tracking TrackingOf(int register) => _tracking[register];

    /// <summary>The empty slice that stands for an empty register in a state where it is otherwise one slice; or null.</summary>
    public SlicePiece? PaddingOf(int state, int register) => _paddings.TryGetValue((state, register), out var isOpen)
        ? new(CharacterItem.It, new(PlaceKind.Next, (2 * register) + 1), isOpen ? Place.Open : new(PlaceKind.Next, (2 * register) + 2))
        : null;

    /// <summary>Looks for states that were split only because a slice may be absent. Returns whether it found new ones.</summary>
    public bool Pad(IEnumerable<Shape> shapes)
    {
        var before = _paddings.Count;
        foreach (var copies in shapes.GroupBy(shape => shape.State).Where(_ => _attempts < MaxChoosyAttempts))
        {
            foreach (var shape in copies)
            {
                foreach (var (register, pieces) in shape.Holdings)
                {
                    if (pieces is [SlicePiece { IsVerbatim: true } slice] && !_paddings.ContainsKey((copies.Key, register))
                        && copies.Any(other => other[register].IsEmpty) && !SharesAnEnd(shape, register, slice))
                    {
                        _paddings[(copies.Key, register)] = slice.End == Place.Here;
                    }
                }
            }
        }

        _attempts += _paddings.Count > before ? 1 : 0;
        return _paddings.Count > before;
    }

    /// <summary>
    /// Tracks less of the registers that split states the most, after an exploration that had too many or too long shapes.
    /// </summary>
    public void Widen(IReadOnlyList<Shape> shapes)
    {
        var variety = shapes
            .SelectMany(shape => shape.Holdings.Select(holding => (shape.State, holding.Register, Outline: OutlineOf(holding))))
            .Where(entry => _tracking[entry.Register] != Tracking.LoopOnly)
            .Distinct()
            .GroupBy(entry => (entry.State, entry.Register))
            .GroupBy(outlines => outlines.Key.Register, outlines => outlines.Count())
            .ToDictionary(counts => counts.Key, counts => counts.Max());
        var most = variety.Values.DefaultIfEmpty(0).Max();
        Widen(most > 1 ? variety.Where(entry => 2 * entry.Value > most).Select(entry => entry.Key) : Enumerable.Range(0, registerCount));
    }

    public void Widen(IEnumerable<int> registers)
    {
        foreach (var register in ++_attempts > MaxChoosyAttempts ? Enumerable.Range(0, registerCount) : registers)
        {
            _tracking[register] = _tracking[register] == Tracking.AllPieces ? Tracking.LastPiece : Tracking.LoopOnly;
        }
    }

    private static bool SharesAnEnd(Shape shape, int register, SlicePiece slice) => shape.Holdings
        .Where(holding => holding.Register != register)
        .SelectMany(holding => holding.Pieces.OfType<SlicePiece>())
        .SelectMany(other => new[] { other.Start, other.End })
        .Any(place => place != Place.Here && (place == slice.Start || place == slice.End));

    // Without the variables, whose numbers depend on the other registers.
    private static EquatableArray<Piece> OutlineOf(Holding holding) => [.. holding.Pieces.Select(piece => piece switch
    {
        SlicePiece slice => slice with { Start = default, End = slice.End == Place.Here ? slice.End : default },
        _ => piece,
    })];
}
