import { describeAdapter } from '../../../testing/adapter-contract';
import { describeAntlr } from '../../../testing/antlr-cases';

describeAdapter('antlr', 4);
describeAntlr('antlr:interpreter');
