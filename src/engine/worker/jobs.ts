import { readingJobs } from '../reading/jobs';
import { desktopJobs } from './desktop-jobs';
import { fileJobs } from './file-jobs';
import { galleryJobs } from './gallery-jobs';
import { textJobs } from './text-jobs';
import { printJobs } from './print-jobs';

/** All that the worker thread can do. */
export const jobs = { ...fileJobs, ...printJobs, ...textJobs, ...galleryJobs, ...desktopJobs, ...readingJobs };

export type Jobs = typeof jobs;
