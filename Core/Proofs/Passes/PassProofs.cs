using TransducerGen.Core.Analysis;
using TransducerGen.Core.Proofs.Equality;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Reading;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>The searches behind every proof, on rows of passes. An input that they find is well-formed.</summary>
internal sealed class PassProofs(SymbolTable symbols)
{
    /// <summary>Copies its input.</summary>
    private Net Identity { get; } = Net.OfLoop(symbols.Cells.WellFormed, [Symbol.It], symbols);

    /// <summary>The texts whose output a net accepts. Going backwards, each pass gives the net of the texts that lead there.</summary>
    public Net InputsFor(Net acceptor, IReadOnlyList<Pass> passes)
    {
        for (var index = passes.Count - 1; index >= 0 && !acceptor.IsEmpty; index--)
        {
            acceptor = Before(acceptor, passes[index].AsSeenBy(acceptor, symbols).WithoutRejections());
        }

        return acceptor;
    }

    public Witness? FindRejected(IReadOnlyList<Pass> passes)
    {
        var acceptor = Net.OfLoop(symbols.Cells.TextAndMarks, [], symbols);
        foreach (var pass in passes.Reverse())
        {
            acceptor = Before(acceptor, pass.AsSeenBy(acceptor, symbols));
        }

        return new Readability(symbols).ShortestTo(Net.Reject, acceptor);
    }

    /// <summary>An input on which two rows of passes differ, among those that a row which comes before both accepts.</summary>
    public Witness? FindDifference(IReadOnlyList<Pass> before, IReadOnlyList<Pass> left, IReadOnlyList<Pass> right)
    {
        // A last pass that both have cannot make equal texts differ, and may be a decoder that is too large to compare.
        var shared = left.Reverse().Zip(right.Reverse(), (one, other) => one == other).TakeWhile(same => same).Count();
        if (left.Skip(left.Count - shared).OfType<DecoderPass>().Any()
            && FindDifference(before, [.. left.Take(left.Count - shared)], [.. right.Take(right.Count - shared)]) is null)
        {
            return null;
        }

        return (before.Concat(left).Concat(right).OfType<DecoderPass>().Any() ? Compare(small: true) : null) ?? Compare(small: false);

        Witness? Compare(bool small)
        {
            var common = before.Count == 0 ? Identity : After(Identity, before, small).WithoutRejections();
            return NetEquality.FindDifference(After(common, left, small), After(common, right, small), symbols);
        }
    }

    /// <summary>An accepted input that is not what some passes make of its output.</summary>
    public Witness? FindUnrestored(IReadOnlyList<Pass> passes, IReadOnlyList<Pass> inverse)
    {
        return (passes.Concat(inverse).OfType<DecoderPass>().Any() ? Compare(small: true) : null) ?? Compare(small: false);

        Witness? Compare(bool small) =>
            NetEquality.FindDifference(After(After(Identity, passes, small).WithoutRejections(), inverse, small), Identity, symbols);
    }

    private Net Before(Net acceptor, Net net) => NetComposition.Compose(net, new NetReader(acceptor, symbols), symbols);

    private Net After(Net net, IEnumerable<Pass> passes, bool keepsToSmallStates) => passes.Aggregate(net, (first, pass) =>
        first == Identity && pass is NetPass only ? WellFormedPartOf(only.Net)
        : NetComposition.Compose(first, pass.AsReader(symbols, keepsToSmallStates), symbols));

    private Net WellFormedPartOf(Net net) =>
        net.Map(edge => symbols.Cells.Except(edge.Cell, symbols.Cells.Surrogates) is { } cell ? edge with { Cell = cell } : null);
}
