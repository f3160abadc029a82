using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Decoders;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Passes;
using TransducerGen.Core.Proofs.Reading;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs;

/// <summary>
/// Makes one machine of two in a row. Each may be a bounded SST or a two-way machine.
/// Every method throws <see cref="LimitExceededException"/> when its budget runs out.
/// </summary>
public static class MachineComposition
{
    /// <summary>
    /// A reduced, bounded SST that gives what <paramref name="second"/> makes of the output of <paramref name="first"/>, and rejects
    /// if either does, though perhaps at another place. That holds for all well-formed input, and for the rest unless
    /// <see cref="MayJoinIllFormedText"/>. If the first has no registers, each piece of text is emitted as soon as the second would.
    /// </summary>
    public static StreamingMachine Compose(Machine first, Machine second, Budget budget)
    {
        var symbols = new SymbolTable(budget);
        var machines = new MachineNets(symbols);
        var net = machines.Of(first).WithoutRejections();
        if (net.WritesLoneHalf)
        {
            var joiner = new DecoderReader(HalfJoiner.Instance, scope: null, symbols) { IgnoresInput = true };
            net = NetComposition.Compose(net, joiner, symbols);
        }

        net = NetComposition.Compose(net, new NetReader(machines.Of(second).WithoutRejections(), symbols), symbols);
        return new NetMachines(symbols, machines.Spellings).Of(net);
    }

    /// <summary>A bounded SST that does what a stage and its calls do together, for all well-formed input.</summary>
    /// <param name="stagesOf">Those of each function that it calls.</param>
    public static StreamingMachine Inline(MachineStage stage, Func<Callee, IReadOnlyList<MachineStage>> stagesOf, Budget budget)
    {
        var symbols = new SymbolTable(budget);
        var planner = new PassPlanner(symbols, stagesOf);
        var passes = planner.First([stage]);
        var net = passes.Skip(1).Aggregate(
            ((NetPass)passes[0]).Net.WithoutRejections(),
            (before, pass) =>
                NetComposition.Compose(before, pass.AsReader(symbols, keepsToSmallStates: false), symbols).WithoutRejections());
        return new NetMachines(symbols, planner.Spellings).Of(net);
    }

    /// <summary>
    /// False only if the machine never puts ill-formed pieces side by side that were apart in its input. In a text they could
    /// become one character, as two lone surrogates or stray UTF-8 bytes do, where a composed machine still sees two.
    /// </summary>
    public static bool MayJoinIllFormedText(Machine machine, Budget budget)
    {
        var symbols = new SymbolTable(budget);
        var net = new MachineNets(symbols).Of(machine).WithoutRejections();
        net = Ordering.Order(NetReduction.Reduce(net, symbols), symbols);
        var illFormed = symbols.Cells.Union([symbols.Cells.Surrogates, symbols.Cells.Of(0xFFFD)]);
        var copying = net.Edges.Where(edge => edge.Words.Any(word => word.Any(symbol => Copies(edge, symbol)))).ToList();
        if (copying.Count == 0 || net.WritesLoneHalf)
        {
            return net.WritesLoneHalf;
        }

        var keepsApart = net.Edges.All(edge => Net.IsFinal(edge.Target) || !edge.Words[0].IsEmpty);
        return net.HasSlots || !keepsApart || copying.Any(edge => edge.Words[0].Count(symbol => Copies(edge, symbol)) > 1);

        bool Copies(Edge edge, Symbol symbol) => symbol.Kind == SymbolKind.Term
            && symbols.Cells.Intersect(edge.Cell, illFormed) is { } part && symbols.Where(part, symbol, illFormed) is not null;
    }
}
