import { hedl } from '../../../server/src/formats/hedl/index.js'
import { describeCorpus } from '../../support/corpus.js'

describeCorpus(hedl)
