using TransducerGen.Cli;

return (int)Tool.Run(args, Terminal.OfProcess());
