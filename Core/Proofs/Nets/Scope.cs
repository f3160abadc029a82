using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Nets;

/// <summary>
/// Two marks that stand round the arguments of a function. A call is made by a later pass, which replaces the text between them.
/// </summary>
/// <param name="KeepsMarks">Whether another pass of the function follows this one.</param>
internal sealed record Scope(int Number, bool KeepsMarks = true)
{
    public Symbol Open => Symbol.Constant(Symbol.EndMark + 1 + (2 * Number));

    public Symbol Close => Symbol.Constant(Open.Value + 1);

    public SymbolWord Opening => KeepsMarks ? [Open] : [];

    public SymbolWord Closing => KeepsMarks ? [Close] : [];

    /// <summary>A net that runs another between the marks, and copies the rest.</summary>
    public Net Around(Net inner, SymbolTable symbols)
    {
        var cells = symbols.Cells;
        var (open, close) = (cells.Of(Open.Value), cells.Of(Close.Value));
        var outside = inner.StateCount;
        var sink = outside + 1;
        var net = inner.Map(edge => edge.Target switch
        {
            Net.Accept => new(close, [[.. edge.Words[0], .. Closing]], outside),
            Net.Reject => new(close, Edge.Silent, sink),
            _ => edge,
        });
        net.Start = net.AddState();
        net.AddSink(cells.TextAndMarks, cells);
        net.Add(outside, new(cells.Except(cells.TextAndMarks, open)!, [[Symbol.It]], outside));
        net.Add(outside, new(open, [Opening], inner.Start));
        net.Add(outside, new(cells.End, Edge.Silent, Net.Accept));
        return NetReduction.Reduce(net, symbols);
    }
}
